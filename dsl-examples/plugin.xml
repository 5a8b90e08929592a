<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.forager.core.examples">
    <example name="snails" title="Two snails on one film of algae" group="Papers" file="papers/snails.crm"
        description="A digger and a grazer share algae that grows in layers (Wilson et al. 1999)."/>
    <example name="snails-fast" title="Snails on fast algae" group="Papers" file="papers/snails-fast.crm"
        description="The same snails, with algae that is always at equilibrium."/>
    <example name="snails-fit" title="Fitting the snails" group="Papers" file="papers/snails-fit.crm"
        description="The experiment of Wilson et al. 1999, repeated on simulated data."/>
    <example name="patches" title="Diggers and grazers on patches" group="Papers" file="papers/patches.crm"
        description="Coexistence on one patchy food, for five shapes of renewal (Richards et al. 2000)."/>
    <example name="patches-delay" title="Patches as delay equations" group="Papers" file="papers/patches-delay.crm"
        description="The delay equations from which Richards et al. 2000 drew their time courses."/>
    <example name="patch-renewal" title="One patch growing back" group="Papers" file="papers/patch-renewal.crm"
        description="The five shapes of renewal of Richards et al. 2000."/>
    <example name="digging-depth" title="Evolution of digging depth" group="Papers" file="papers/digging-depth.crm"
        description="With a trade-off between depth and efficiency, one forager wins or several coexist."/>
    <example name="armstrong-mcgehee" title="Armstrong and McGehee" group="Classics" file="classics/armstrong-mcgehee.crm"
        description="Two consumers coexist on one resource because it cycles."/>
    <example name="blowflies" title="Nicholson's blowflies" group="Classics" file="classics/blowflies.crm"
        description="A delay between egg and adult makes a population cycle (Gurney, Blythe and Nisbet 1980)."/>
    <example name="macarthur" title="MacArthur's community" group="Classics" file="classics/macarthur.crm"
        description="How many consumers can be packed along a line of foods."/>
    <example name="kelp-undergrazed" title="Kelp and urchins: undergrazed" group="Papers" file="papers/kelp-undergrazed.crm"
        description="One steady state near the carrying capacity (Breitburg 1996)."/>
    <example name="kelp-two-states" title="Kelp and urchins: two states" group="Papers" file="papers/kelp-two-states.crm"
        description="Adult urchins keep kelp low; larvae let it escape (Breitburg 1996)."/>
    <example name="kelp-overgrazed" title="Kelp and urchins: overgrazed" group="Papers" file="papers/kelp-overgrazed.crm"
        description="Kelp collapses however the urchins return (Breitburg 1996)."/>
    <example name="kelp-two-storms" title="Two storms at Naples Reef" group="Papers" file="papers/kelp-two-storms.crm"
        description="One storm makes a barren and the next ends it (Breitburg 1996)."/>
    <example name="ungulates-mouth-size" title="Topi and wildebeest" group="Papers" file="papers/ungulates-mouth-size.crm"
        description="Competition by mouth size, reconstructed after Murray and Baird 2008."/>
    <example name="ungulates-body-size" title="Small and large grazers" group="Papers" file="papers/ungulates-body-size.crm"
        description="Competition by body size, reconstructed after Murray and Baird 2008."/>
    <example name="lotka-volterra" title="Lotka and Volterra" group="Classics" file="classics/lotka-volterra.crm"
        description="A predator and its prey on neutral cycles."/>
    <example name="rosenzweig-macarthur" title="The paradox of enrichment" group="Classics" file="classics/rosenzweig-macarthur.crm"
        description="Richer prey make a sated predator cycle (Rosenzweig and MacArthur)."/>
    <example name="chemostat" title="A chemostat" group="Classics" file="classics/chemostat.crm"
        description="Microbes draw one nutrient down to R*, or wash out."/>
    <example name="tilman-essential" title="Essential resources" group="Classics" file="classics/tilman-essential.crm"
        description="Two plants, two resources and the ratio of supply (Tilman)."/>
    <example name="tilman-substitutable" title="Substitutable resources" group="Classics" file="classics/tilman-substitutable.crm"
        description="Two consumers for which either resource will do (Tilman)."/>
    <example name="food-chain" title="A chaotic food chain" group="Classics" file="classics/food-chain.crm"
        description="Three levels, two cycles and a teacup (Hastings and Powell 1991)."/>
    <example name="nicholson-bailey" title="Host and parasitoid" group="Classics" file="classics/nicholson-bailey.crm"
        description="Growing oscillations, one generation a step (Nicholson and Bailey)."/>
    <example name="lottery" title="A lottery for territories" group="Chance" file="chance/lottery.crm"
        description="Long-lived fish store their good years, and coexist (Chesson and Warner)."/>
    <example name="seed-bank" title="Desert annuals" group="Chance" file="chance/seed-bank.crm"
        description="Dormant seeds are a hedge against dry years (Cohen)."/>
    <example name="kelp-storms" title="Kelp under random storms" group="Chance" file="chance/kelp-storms.crm"
        description="Mild storms leave the reef barren, and severe ones restore the forest."/>
    <example name="enrichment" title="Extinction by enrichment" group="Chance" file="chance/enrichment.crm"
        description="A small population of predators and prey dies out in the trough of a cycle."/>
    <example name="stage-biomass" title="Overcompensation in stages" group="Stages and space" file="classics/stage-biomass.crm"
        description="A higher death rate raises the biomass of juveniles (de Roos et al. 2008)."/>
    <example name="generation-cycles" title="Generation cycles" group="Stages and space" file="classics/generation-cycles.crm"
        description="Larvae that take a fixed time to mature make a moth cycle (Gurney, Nisbet and Lawton 1983)."/>
    <example name="dispersal" title="Evolution of dispersal" group="Stages and space" file="classics/dispersal.crm"
        description="Between a source and a sink, the slower disperser wins (Hastings 1983)."/>
    <example name="light-competition" title="Two algae in a water column" group="Stages and space" file="classics/light-competition.crm"
        description="Mixing decides whether the floater or the sinker wins (Huisman et al. 2004)."/>
    <example name="front" title="A travelling front" group="Stages and space" file="classics/front.crm"
        description="A population with an Allee effect spreads at its closed-form speed (Lewis and Kareiva 1993)."/>
    <example name="vegetation-bands" title="Vegetation bands" group="Stages and space" file="classics/vegetation-bands.crm"
        description="Water that runs downhill breaks the cover into bands (Klausmeier 1999)."/>
    <example name="ungulates-facilitation" title="Facilitation among ungulates" group="Papers" file="papers/ungulates-facilitation.crm"
        description="A large grazer opens the sward to a small one (after Murray and Baird 2008)."/>
  </extension>
  <extension point="org.forager.core.lessons">
    <lesson name="logistic" folder="lessons/1-logistic"/>
    <lesson name="responses" folder="lessons/2-responses"/>
    <lesson name="r-star" folder="lessons/3-r-star"/>
    <lesson name="enrichment" folder="lessons/4-enrichment"/>
    <lesson name="snails" folder="lessons/5-snails"/>
    <lesson name="patches" folder="lessons/6-patches"/>
    <lesson name="kelp" folder="lessons/7-kelp"/>
    <lesson name="ratios" folder="lessons/8-ratios"/>
    <lesson name="stages" folder="lessons/9-stages"/>
    <lesson name="space" folder="lessons/10-space"/>
    <lesson name="storage" folder="lessons/11-storage"/>
    <lesson name="fitting" folder="lessons/12-fitting"/>
  </extension>
</plugin>
