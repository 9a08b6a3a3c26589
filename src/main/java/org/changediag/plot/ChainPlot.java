package org.changediag.plot;

import org.changediag.model.Problem;
import org.changediag.plot.internal.ChainDiagram;
import org.changediag.plot.internal.Style;

/** A picture of a problem's hidden chain: its states by cause, and the probabilities of the moves between them. */
public final class ChainPlot {
    private final Problem problem;
    private final String title;

    private ChainPlot(Problem problem, String title) {
        this.problem = problem;
        this.title = title;
    }

    public static ChainPlot of(Problem problem) {
        return new ChainPlot(problem, "The chain of " + Style.shortened(problem.name()));
    }

    /** The title, in place of the problem's name; empty for none. */
    public ChainPlot withTitle(String title) {
        return new ChainPlot(problem, title);
    }

    /** Of a large chain it shows the first states of the first causes, and says how many it leaves out. */
    public Figure figure() {
        return ChainDiagram.draw(problem, title);
    }
}
