<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.forager.core.analyses">
    <analysis name="simulate" class="org.forager.analysis.simulate.SimulateAnalysis"/>
    <analysis name="ensemble" class="org.forager.analysis.ensemble.EnsembleAnalysis"/>
    <analysis name="equilibria" class="org.forager.analysis.equilibria.EquilibriaAnalysis"/>
    <analysis name="invasion" class="org.forager.analysis.invasion.InvasionAnalysis"/>
    <analysis name="mechanisms" class="org.forager.analysis.mechanisms.MechanismsAnalysis"/>
    <analysis name="outcomes" class="org.forager.analysis.outcomes.OutcomesAnalysis"/>
    <analysis name="isoclines" class="org.forager.analysis.isoclines.IsoclinesAnalysis"/>
    <analysis name="phase" class="org.forager.analysis.phase.PhaseAnalysis"/>
    <analysis name="balance" class="org.forager.analysis.balance.BalanceAnalysis"/>
    <analysis name="scan" class="org.forager.analysis.scan.ScanAnalysis"/>
    <analysis name="bifurcation" class="org.forager.analysis.bifurcation.BifurcationAnalysis"/>
    <analysis name="lyapunov" class="org.forager.analysis.lyapunov.LyapunovAnalysis"/>
    <analysis name="evolution" class="org.forager.analysis.evolution.EvolutionAnalysis"/>
    <analysis name="sensitivity" class="org.forager.analysis.sensitivity.SensitivityAnalysis"/>
    <analysis name="fit" class="org.forager.analysis.fit.FitAnalysis"/>
    <analysis name="figure" class="org.forager.analysis.figure.FigureAnalysis"/>
    <analysis name="budget" class="org.forager.analysis.budget.BudgetAnalysis"/>
    <analysis name="distribution" class="org.forager.analysis.distribution.DistributionAnalysis"/>
  </extension>
  <extension point="org.forager.core.modifiers">
    <modifier name="over" class="org.forager.analysis.draws.OverDraws"/>
  </extension>
</plugin>
