package org.prsjca.spec;

import java.security.spec.AlgorithmParameterSpec;

/**
 * For {@code Signature.setParameter}: sign at this level, and accept this level only. It may be set
 * before or after init, but not in mid-message, and stays until another is set.
 *
 * <h2>Security guarantees</h2>
 *
 * <p>A signature made near the verifiers' highest level has few hops left. A verifier that sets
 * level 1 accepts only what the key's owner signed. A higher level is an upper bound on hops, not a
 * count, because anyone can raise a level. That bound is argued for generic groups only, and that
 * nobody can lower a level above 2 is not proved.
 *
 * @param level from 1 to the level in the algorithm's name, or to 64 under a bare name
 * @since 1.0.0
 */
public record LevelParameterSpec(int level) implements AlgorithmParameterSpec {}
