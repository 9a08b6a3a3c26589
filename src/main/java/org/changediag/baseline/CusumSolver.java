package org.changediag.baseline;

import org.changediag.baseline.internal.Cusum;

/** Tunes Nikiforov's recursive detection-and-isolation CUSUM: the {@link RivalSolver} named cusum. */
public final class CusumSolver extends RivalSolver {
    CusumSolver(String name, double detection, double isolation, long paths, long horizon) {
        super(name, new Cusum(), detection, isolation, paths, horizon);
    }

    public static CusumSolver defaults() {
        return (CusumSolver) of("cusum");
    }

    @Override
    public CusumSolver withPaths(long paths) {
        return (CusumSolver) super.withPaths(paths);
    }

    @Override
    public CusumSolver withHorizon(int horizon) {
        return (CusumSolver) super.withHorizon(horizon);
    }
}
