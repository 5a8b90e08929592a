<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.forager.core.solvers">
    <solver name="auto" class="org.forager.solvers.internal.BuiltInSolvers$Auto"/>
    <solver name="adams" class="org.forager.solvers.internal.BuiltInSolvers$Adams"/>
    <solver name="dop853" class="org.forager.solvers.internal.BuiltInSolvers$Dop853"/>
    <solver name="dopri5" class="org.forager.solvers.internal.BuiltInSolvers$Dopri5"/>
    <solver name="radau" class="org.forager.solvers.internal.BuiltInSolvers$Radau"/>
    <solver name="hipparchus-dop853" class="org.forager.solvers.internal.BuiltInSolvers$HipparchusDop853"/>
    <solver name="hipparchus-dopri5" class="org.forager.solvers.internal.BuiltInSolvers$HipparchusDopri5"/>
    <solver name="hipparchus-higham-hall" class="org.forager.solvers.internal.BuiltInSolvers$HipparchusHighamHall"/>
    <solver name="hipparchus-gbs" class="org.forager.solvers.internal.BuiltInSolvers$HipparchusGbs"/>
  </extension>
</plugin>
