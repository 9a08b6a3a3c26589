package org.changediag.grid;

import org.changediag.grid.internal.Mesh;

/** A function on the simplex, given by its values at the nodes of a mesh. */
@SuppressWarnings("ArrayRecordComponent")
record MeshFunction(Mesh mesh, double[] values) {
    static MeshFunction zero(Mesh mesh) {
        return new MeshFunction(mesh, new double[mesh.size()]);
    }

    double at(double[] vector) {
        return at(vector, new int[mesh.regimes()], new double[mesh.regimes()]);
    }

    /** The value at a vector, leaving its nodes and weights in the buffers. */
    double at(double[] vector, int[] nodes, double[] weights) {
        mesh.locate(vector, nodes, weights);
        double sum = 0;
        for (int r = 0; r < nodes.length; r++) {
            sum += weights[r] * values[nodes[r]];
        }
        return sum;
    }

    /** This function sampled at the nodes of another mesh. */
    MeshFunction on(Mesh other) {
        double[] sampled = new double[other.size()];
        double[] odds = new double[mesh.regimes()];
        int[] nodes = new int[odds.length];
        double[] weights = new double[odds.length];
        for (int node = 0; node < sampled.length; node++) {
            other.node(node, odds);
            sampled[node] = at(odds, nodes, weights);
        }
        return new MeshFunction(other, sampled);
    }
}
