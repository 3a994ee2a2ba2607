import jStat from "jstat";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

export interface Random {
  /** In [0, 1). */
  uniform(): number;
  normal(): number;
  chiSquared(degreesOfFreedom: number): number;
}

/** A repeatable stream. jstat has one source at a time, so a new stream ends the one before. */
export function seededRandom(seed: number): Random {
  const generator = xoroshiro128plus(seed);
  generator.jump(); // The first outputs of neighbouring seeds resemble each other.
  const uniform = () => uniformFloat64(generator);
  jStat.setRandom(uniform);
  return {
    uniform,
    normal: () => jStat.randn(),
    chiSquared: (degreesOfFreedom) => 2 * jStat.randg(degreesOfFreedom / 2),
  };
}
