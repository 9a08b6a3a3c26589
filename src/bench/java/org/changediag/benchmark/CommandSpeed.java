package org.changediag.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.changediag.io.ModelFile;

/** Whole {@code solve} processes with default settings, each beside its peer. */
final class CommandSpeed {
    private CommandSpeed() {}

    static void run() throws IOException, InterruptedException {
        Table table = new Table(
                "Process | Seconds | Risk | Its peer | Seconds | Risk | Time over the peer's",
                "%s | %.1f | %.3f ± %.3f | %s | %.1f | %.3f ± %.3f | %.2f");
        Timed dice = Timed.median("1g", "solve", Models.file("dice-30"));
        compare(
                table,
                "NumPy baseline, dice-30",
                Timed.python("textbook_lsm.py", Models.file("dice-30")),
                "dice-30",
                dice);
        for (String name : List.of("covariances-20", "mixed-50")) {
            compare(table, name, Timed.median("1g", "solve", Models.file(name)), "dice-30", dice);
        }
        for (String name : List.of("fig2b", "fig5", "shiryaev", "wald", "gauss-2")) {
            Timed grid = Timed.median("2g", "solve", Models.file(name), "--method", "grid");
            compare(table, "grid, " + name, grid, "dice-30", dice);
        }
        compare(
                table,
                "sensors-1000",
                Timed.median("2g", "solve", Models.file("sensors-1000")),
                "sensors-100",
                Timed.median("1g", "solve", Models.file("sensors-100")));
        Path rare = Files.createTempFile("rare", ".yaml");
        try {
            ModelFile.write(
                    Models.named("sensors-10").toBuilder().change(0, 1e-5).build(), rare);
            compare(
                    table,
                    "sensors-10, p = 0.00001",
                    Timed.median("1g", "solve", rare.toString()),
                    "sensors-10",
                    Timed.median("1g", "solve", Models.file("sensors-10")));
        } finally {
            Files.delete(rare);
        }
    }

    private static void compare(Table table, String name, Timed run, String peerName, Timed peer) {
        table.row(
                name,
                run.seconds(),
                run.get("risk"),
                run.get("risk_se"),
                peerName,
                peer.seconds(),
                peer.get("risk"),
                peer.get("risk_se"),
                run.seconds() / peer.seconds());
    }
}
