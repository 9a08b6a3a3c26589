package org.changediag.benchmark;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Whole {@code solve} processes of this build and of another, in turn. PEER names the other's launcher. */
final class ReleaseSpeed {
    private static final int RUNS = 5;

    private ReleaseSpeed() {}

    static void run() throws IOException, InterruptedException {
        String peer = System.getenv("PEER");
        if (peer == null) {
            System.out.println("Skipped: set PEER to the bin/changediag of another checkout.");
            return;
        }
        Table table = new Table(
                "Model | Seconds | Risk | The peer's seconds | Risk | Speed-up",
                "%s | %.2f | %.3f ± %.3f | %.2f | %.3f ± %.3f | %.2f");
        for (String name : List.of("dice-30", "covariances-20", "mixed-50")) {
            Timed[] own = new Timed[RUNS];
            Timed[] other = new Timed[RUNS];
            for (int run = 0; run < RUNS; run++) {
                own[run] = Timed.changediag("1g", "solve", Models.file(name));
                other[run] = Timed.launch(peer, "1g", "solve", Models.file(name));
            }
            Timed ours = Timed.middle(Arrays.asList(own));
            Timed theirs = Timed.middle(Arrays.asList(other));
            table.row(
                    name,
                    ours.seconds(),
                    ours.get("risk"),
                    ours.get("risk_se"),
                    theirs.seconds(),
                    theirs.get("risk"),
                    theirs.get("risk_se"),
                    theirs.seconds() / ours.seconds());
        }
    }
}
