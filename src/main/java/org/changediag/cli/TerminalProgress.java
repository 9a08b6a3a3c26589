package org.changediag.cli;

import java.io.Console;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.changediag.Progress;
import org.changediag.report.internal.Text;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error for the phase under way, cleared when the phase ends. */
final class TerminalProgress implements Progress {
    private @Nullable ProgressBar bar;

    private TerminalProgress() {}

    /** A bar on a terminal, and silence in a pipe, which must not receive escape codes. */
    static Progress ifTerminal() {
        return isTerminal() ? new TerminalProgress() : SILENT;
    }

    /** From Java 22 a console may exist without a terminal, and has a method that says so. */
    @SuppressWarnings("SystemConsoleNull")
    static boolean isTerminal() {
        Console console = System.console();
        try {
            return console != null
                    && (boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }

    @Override
    public synchronized void update(String name, long done, long total) {
        String phase = Text.harmless(name);
        if (bar != null && (done >= total || !bar.getTaskName().equals(phase))) {
            bar.close();
            bar = null;
        }
        if (done >= total) {
            return;
        }
        if (bar == null) {
            bar = new ProgressBarBuilder()
                    .setTaskName(phase)
                    .setInitialMax(total)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(100)
                    .setMaxRenderedLength(79)
                    .clearDisplayOnFinish()
                    .build();
        }
        bar.stepTo(done);
    }
}
