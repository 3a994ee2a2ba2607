import jStat from "jstat";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

export interface Random {
  /** In [0, 1). */
  uniform(): number;
  normal(): number;
  chiSquared(degreesOfFreedom: number): number;
}

/** A repeatable stream, which owes nothing to any other. */
export function seededRandom(seed: number): Random {
  const generator = xoroshiro128plus(seed);
  generator.jump(); // The first outputs of neighbouring seeds resemble each other.
  const uniform = () => uniformFloat64(generator);
  // jstat has one source for all its callers, so each draw hands it this stream's first.
  return {
    uniform,
    normal() {
      jStat.setRandom(uniform);
      return jStat.randn();
    },
    chiSquared(degreesOfFreedom) {
      jStat.setRandom(uniform);
      return 2 * jStat.randg(degreesOfFreedom / 2);
    },
  };
}
