package org.changediag.plot;

import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.boundary.internal.PolicyProbe;
import org.changediag.boundary.internal.Simplex;
import org.changediag.internal.Checks;
import org.changediag.model.Problem;
import org.changediag.model.internal.SingleAlarm;
import org.changediag.plot.internal.Drawing;
import org.changediag.plot.internal.PolarCharts;
import org.changediag.plot.internal.Scene;
import org.changediag.plot.internal.Segment;
import org.changediag.plot.internal.Style;
import org.changediag.plot.internal.Tetrahedron;
import org.changediag.plot.internal.Triangle;
import org.changediag.policy.Policy;
import org.jspecify.annotations.Nullable;

/**
 * Pictures of where a policy stops, for any rule that is a function of the stage and the posterior. With episodes, there
 * is one for each display that may stand, of where the policy changes it. Immutable.
 */
public final class RegionPlot {
    private static final int MOST_CORNERS = 4;

    private final Policy policy;
    private final int[] regimes;
    private final @Nullable String title;
    private final @Nullable Policy overlay;
    private final @Nullable SamplePath path;
    private final @Nullable Long stage;

    private RegionPlot(
            Policy policy,
            int[] regimes,
            @Nullable String title,
            @Nullable Policy overlay,
            @Nullable SamplePath path,
            @Nullable Long stage) {
        this.policy = policy;
        this.regimes = regimes;
        this.title = title;
        this.overlay = overlay;
        this.path = path;
        this.stage = stage;
    }

    /**
     * The whole simplex up to M = 3, and beyond that the face of the first two causes. In a sequential test "no change"
     * is left out, so that the whole simplex is shown up to M = 3 with one corner fewer. With episodes or sensing it is shown up to M = 2.
     */
    public static RegionPlot of(Policy policy) {
        RegionPlot whole = new RegionPlot(policy, Simplex.liveRegimes(policy.problem()), null, null, null, null);
        boolean stopsAlone =
                !policy.problem().hasEpisodes() && policy.problem().sensing().isEmpty();
        return policy.problem().causeCount() < (stopsAlone ? MOST_CORNERS : 3) ? whole : whole.withFace(1, 2);
    }

    /** Shows the face on which every cause but these two, each from 1 to M, has probability 0. */
    public RegionPlot withFace(int first, int second) {
        Checks.between("the face's first cause", first, 1, problem().causeCount());
        Checks.between("the face's second cause", second, 1, problem().causeCount());
        if (first == second) {
            throw new InvalidInputException("the face has one cause twice: name two different causes");
        }
        boolean test = Simplex.liveRegimes(problem())[0] != 0;
        int[] face = test ? new int[] {first, second} : new int[] {0, first, second};
        return new RegionPlot(policy, face, title, overlay, path, stage);
    }

    /** The title, in place of the problem's name and the method; empty for none. */
    public RegionPlot withTitle(String title) {
        return new RegionPlot(policy, regimes, title, overlay, path, stage);
    }

    /** Draws the boundary of a second policy, for as many causes, over the regions. */
    public RegionPlot withOverlay(Policy overlay) {
        checkCauses("the overlay", overlay.problem());
        return new RegionPlot(policy, regimes, title, overlay, path, stage);
    }

    /** Draws a path in the whole triangle or tetrahedron. A face does not show it, because a path leaves the face, nor does a rule with episodes. */
    public RegionPlot withPath(SamplePath path) {
        checkCauses("the path", path.problem());
        return new RegionPlot(policy, regimes, title, overlay, path, stage);
    }

    /** The stage whose regions are shown, where there is a horizon. By default it is that of the path's alarm, or 0. */
    public RegionPlot withStage(long stage) {
        Checks.between("stage", stage, 0, policy.horizon().orElse(Integer.MAX_VALUE));
        return new RegionPlot(policy, regimes, title, overlay, path, stage);
    }

    /** The regions by cause, over a segment, in a triangle or in a tetrahedron. */
    public Figure figure() {
        return problem().hasEpisodes()
                ? Drawing.row(IntStream.of(regimes)
                        .mapToObj(display -> draw(scene(display)))
                        .toList())
                : draw(scene());
    }

    private Drawing draw(Scene scene) {
        return switch (regimes.length) {
            case 2 -> Segment.draw(scene);
            case 3 -> Triangle.draw(scene);
            default -> Tetrahedron.draw(scene);
        };
    }

    /** The boundary of each cause's region in polar coordinates about its corner, for M = 2 or 3. */
    public Figure polarFigure() {
        SingleAlarm.require(problem(), "a polar boundary");
        int causes = problem().causeCount();
        if (causes < 2 || causes >= MOST_CORNERS || Simplex.liveRegimes(problem())[0] != 0) {
            throw new InvalidInputException(
                    "polar boundaries are drawn for 2 or 3 causes and p0 below 1: plot this rule's regions instead");
        }
        Scene scene = scene();
        return Drawing.row(IntStream.rangeClosed(1, causes)
                .mapToObj(cause -> PolarCharts.draw(scene, cause))
                .toList());
    }

    Scene scene() {
        return scene(0);
    }

    private Scene scene(int display) {
        boolean episodes = problem().hasEpisodes();
        long shown = stage != null ? stage : path != null ? path.alarmTime() : 0;
        boolean whole = regimes.length == Simplex.liveRegimes(problem()).length;
        PolicyProbe rule = new PolicyProbe(policy, shown, display);
        String heading = title != null ? title : heading(rule, shown, whole);
        return new Scene(
                episodes
                        ? heading + (heading.isEmpty() ? "" : ": ") + "showing " + Style.name(problem(), display)
                        : heading,
                rule,
                overlay == null ? null : new PolicyProbe(overlay, shown, display),
                regimes,
                path != null && whole && !episodes && path.cause() > 0 && path.declared() > 0 ? path.track() : null);
    }

    private String heading(PolicyProbe rule, long shown, boolean whole) {
        boolean staged = policy.horizon().isPresent()
                || (overlay != null && overlay.horizon().isPresent());
        return Style.shortened(problem().name()) + " by " + Scene.method(rule) + (whole ? "" : ", one face")
                + (staged ? ", stage " + shown : "");
    }

    private void checkCauses(String what, Problem other) {
        if (other.causeCount() != problem().causeCount()
                || other.hasEpisodes() != problem().hasEpisodes()) {
            throw new InvalidInputException(what + " is for " + other + ", and the rule for " + problem()
                    + ": give two with the same number of causes, and both with episodes or both without");
        }
    }

    private Problem problem() {
        return policy.problem();
    }
}
