package org.changediag.estimation;

/** What weighs the observations of a fitted model. */
public enum EvidenceKind {
    /** Whichever of the other two costs least on held-out runs, and laws where they are as good. */
    AUTO,

    /** A law for each regime, which can be read, edited, simulated and certified. */
    LAWS,

    /** Trees on a stream's past, alone or with laws for the residuals of a vector autoregression. */
    LEARNT
}
