package org.changediag.experiment;

import java.util.List;

/** What a study's file asks for. */
record Spec(String name, String description, Plan plan, List<FigureSpec> figures, boolean paperFigures) {}
