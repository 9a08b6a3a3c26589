package org.changediag.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.changediag.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PaperStudyTest {
    @Test
    void aSpecBringsThePapersFiguresIntoItsFolderAndReport(@TempDir Path folder) throws IOException {
        Path spec = Files.writeString(
                folder.resolve("spec.yaml"),
                "{models: {family: levels, causes: 2}, methods: threshold, paths: 500, test_paths: 500, paper_figures: true}");

        Run run = Run.of("experiment", spec, "-o", folder.resolve("out"));

        String figure =
                Files.readString(folder.resolve("out/figures/figure-3.svg")).strip();
        assertThat(run.status()).isZero();
        assertThat(Pictures.texts(figure)).anyMatch(text -> text.contains("a₁₂ = 16, a₂₁ = 4"));
        assertThat(Files.readString(folder.resolve("out/report.html"))).contains("<figcaption>figure-3<", figure);
    }
}
