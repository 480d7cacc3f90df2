/* The baseline for the simulator: ruin within 100 years from surplus 10, with premium 6 and 5 claims of Exp(1) a year.
   Prints the ruin probability and the number of claims. Usage: simulation PATHS */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static uint64_t state[4] = {0x9e3779b97f4a7c15u, 0xbf58476d1ce4e5b9u, 0x94d049bb133111ebu, 0x2545f4914f6cdd1du};

/* xoshiro256+ (Blackman and Vigna 2021), on (0, 1]. */
static inline double uniform(void) {
  uint64_t bits = state[0] + state[3], shifted = state[1] << 17;
  state[2] ^= state[0];
  state[3] ^= state[1];
  state[1] ^= state[2];
  state[0] ^= state[3];
  state[2] ^= shifted;
  state[3] = state[3] << 45 | state[3] >> 19;
  return (double)(int64_t)((bits >> 11) + 1) * 0x1p-53;
}

int main(int argc, char **argv) {
  long paths = argc > 1 ? atol(argv[1]) : 100000, ruins = 0, claims = 0;
  for (long path = 0; path < paths; path++) {
    double surplus = 10, time = 0;
    for (;;) {
      double wait = -0.2 * log(uniform());
      time += wait;
      if (time > 100) break;
      claims++;
      surplus += 6 * wait + log(uniform());
      if (surplus < 0) {
        ruins++;
        break;
      }
    }
  }
  printf("%.6f %ld\n", (double)ruins / paths, claims);
}
