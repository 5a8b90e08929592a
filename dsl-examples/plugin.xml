<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.forager.core.examples">
    <example name="snails" title="Two snails on one film of algae" group="Papers" file="papers/snails.crm"
        description="A digger and a grazer share algae that grows in layers (Wilson et al. 1999)."/>
    <example name="snails-fast" title="Snails on fast algae" group="Papers" file="papers/snails-fast.crm"
        description="The same snails, with algae that is always at equilibrium."/>
    <example name="patches" title="Diggers and grazers on patches" group="Papers" file="papers/patches.crm"
        description="Coexistence on one patchy food, for five shapes of renewal (Richards et al. 2000)."/>
    <example name="patch-renewal" title="One patch growing back" group="Papers" file="papers/patch-renewal.crm"
        description="The five shapes of renewal of Richards et al. 2000."/>
    <example name="digging-depth" title="Evolution of digging depth" group="Papers" file="papers/digging-depth.crm"
        description="With a trade-off between depth and efficiency, one forager wins or several coexist."/>
    <example name="armstrong-mcgehee" title="Armstrong and McGehee" group="Classics" file="classics/armstrong-mcgehee.crm"
        description="Two consumers coexist on one resource because it cycles."/>
    <example name="macarthur" title="MacArthur's community" group="Classics" file="classics/macarthur.crm"
        description="How many consumers can be packed along a line of foods."/>
  </extension>
</plugin>
