package org.changediag.law.internal;

import java.util.List;
import org.changediag.law.Law;

/** A law whose columns are independent, so that a likelihood ratio needs only the columns that a cause changes. */
public interface Product extends Law {
    /** The law of each column. */
    List<Law> parts();

    /** The parts of a product, and any other law alone. */
    static List<Law> partsOf(Law law) {
        return law instanceof Product product ? product.parts() : List.of(law);
    }
}
