// Gillespie's direct method, written by hand for the two models of Jumps.java.
// Prints each model's name and the least processor time for an event, in nanoseconds.
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <ctime>

// xoshiro256+, which is several times quicker than std::mt19937_64.
static uint64_t s[4] = {0x9e3779b97f4a7c15, 0xbf58476d1ce4e5b9, 0x94d049bb133111eb, 1};
static inline double uniform() {
  uint64_t result = s[0] + s[3], t = s[1] << 17;
  s[2] ^= s[0], s[3] ^= s[1], s[1] ^= s[2], s[0] ^= s[3], s[2] ^= t;
  s[3] = s[3] << 45 | s[3] >> 19;
  return ((result >> 11) + 0.5) * 0x1p-53;
}

// Volatile, since Forager too reads its parameters when it runs.
static volatile double parameters[] = {10, 0.1, 1, 0.002, 0.01, 0.01, 0.5, 0.5};

static long immigration(double until) {
  double alpha = parameters[0], mu = parameters[1], n = 100, t = 0;
  for (long events = 0;; events++) {
    double total = alpha + mu * n;
    if ((t -= std::log(uniform()) / total) > until) return events;
    n += uniform() * total < alpha ? 1 : -1;
  }
}

static long predation(double until) {
  double b = parameters[2], c = parameters[3], a = parameters[4], h = parameters[5],
         e = parameters[6], m = parameters[7], prey = 200, predator = 100, t = 0;
  for (long events = 0;; events++) {
    double eaten = a * prey * predator / (1 + a * h * prey);
    double a1 = b * prey, a2 = a1 + c * prey * prey, a3 = a2 + e * eaten, a4 = a2 + eaten,
           a5 = a4 + m * predator, total = a5 + 1;
    if ((t -= std::log(uniform()) / total) > until) return events;
    double mark = uniform() * total;
    if (mark < a1) prey++;
    else if (mark < a2) prey--;
    else if (mark < a3) prey--, predator++;
    else if (mark < a4) prey--;
    else if (mark < a5) predator--;
    else prey++;
  }
}

static void time(const char* name, long (*run)(double), double until) {
  double best = INFINITY;
  for (int round = 0; round < 15; round++) {
    long events = 0;
    clock_t began = clock();
    for (int k = 0; k < 20; k++) events += run(until);
    best = std::fmin(best, 1e9 * (clock() - began) / CLOCKS_PER_SEC / events);
  }
  std::printf("C++      %-12s %5.1f ns an event\n", name, best);
}

int main() {
  time("immigration", immigration, 1e4);
  time("predation", predation, 1e3);
}
