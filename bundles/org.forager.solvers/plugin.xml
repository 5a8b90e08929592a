<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.forager.core.solvers">
    <solver name="auto" class="org.forager.solvers.internal.BuiltIn$Auto"/>
    <solver name="adams" class="org.forager.solvers.internal.BuiltIn$Adams"/>
    <solver name="dop853" class="org.forager.solvers.internal.BuiltIn$Dop853"/>
    <solver name="dopri5" class="org.forager.solvers.internal.BuiltIn$Dopri5"/>
    <solver name="radau" class="org.forager.solvers.internal.BuiltIn$Radau"/>
    <solver name="hipparchus-dop853" class="org.forager.solvers.internal.BuiltIn$HipparchusDop853"/>
    <solver name="hipparchus-dopri5" class="org.forager.solvers.internal.BuiltIn$HipparchusDopri5"/>
    <solver name="hipparchus-higham-hall" class="org.forager.solvers.internal.BuiltIn$HipparchusHighamHall"/>
    <solver name="hipparchus-gbs" class="org.forager.solvers.internal.BuiltIn$HipparchusGbs"/>
  </extension>
</plugin>
