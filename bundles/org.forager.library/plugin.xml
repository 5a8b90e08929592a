<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.forager.core.analyses">
    <analysis name="rank" class="org.forager.library.rank.RankAnalysis"/>
  </extension>
</plugin>
