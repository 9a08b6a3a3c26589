package org.changediag.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompletionCommandTest {
    @Test
    void bashCompletesACommandFromTheScript(@TempDir Path folder) throws IOException {
        assumeTrue(Files.isExecutable(Path.of("/bin/bash")), "needs bash");
        Files.writeString(folder.resolve("script"), Run.of("completion").out());
        String typing =
                "eval \"$(cat script)\"; COMP_WORDS=(changediag complet); COMP_CWORD=1; COMP_LINE='changediag complet';"
                        + " _complete_changediag; echo \"${COMPREPLY[@]}\"";

        Process bash = new ProcessBuilder("/bin/bash", "-c", typing)
                .directory(folder.toFile())
                .start();

        assertThat(new String(bash.getInputStream().readAllBytes(), UTF_8)).isEqualToIgnoringWhitespace("completion");
    }
}
