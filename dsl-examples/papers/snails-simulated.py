"""Writes snails-simulated.csv: python3 snails-simulated.py > snails-simulated.csv

The design is that of Wilson et al. 1999: each snail alone, at ten held densities. The algae's
equilibrium is in closed form, with the values of snails.crm, so Forager has no part in the data.
"""

import random

PHI1, PHI2, RATIO = 0.0888, 1.81, 0.06
HALF_D, HALF_G = 6.13e-3, 1.89e-4  # alpha0 / muD and alpha1 / muG
GAIN_D, GAIN_G = 4.12e-5, 8.37e-6  # gammaD * alpha0 and gammaG * alpha1
DELTA_D, DELTA_G = 0.00177, 0.00907

noise = random.Random(1999).gauss
print("# SIMULATED, not measured: made by snails-simulated.py from the values in snails.crm.")
print("# Normal errors, with SD 0.01 for algae and 0.0002 for growth; seed 1999.")
print("digger,grazer,algae (chl/cm^2),growth.digger (1/day),growth.grazer (1/day)")
for step in range(1, 11):
    digger = 3e-4 * step
    scraping = digger / HALF_D
    covered = 1 / (1 + scraping)
    thick = covered * RATIO / (RATIO + scraping)
    algae = PHI1 * (covered - thick) + PHI2 * thick
    growth = GAIN_D / HALF_D * algae - DELTA_D
    print(f"{digger:.4f},0,{algae + noise(0, 0.01):.3f},{growth + noise(0, 2e-4):.5f},")
for step in range(1, 11):
    grazer = 3e-4 * step
    thick = 1 / (1 + grazer / HALF_G)
    algae = PHI1 * (1 - thick) + PHI2 * thick
    growth = GAIN_G / HALF_G * (PHI2 - PHI1) * thick - DELTA_G
    print(f"0,{grazer:.4f},{algae + noise(0, 0.01):.3f},,{growth + noise(0, 2e-4):.5f}")
