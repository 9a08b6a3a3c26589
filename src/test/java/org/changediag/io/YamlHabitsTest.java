package org.changediag.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.changediag.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class YamlHabitsTest {
    private static final String MODEL = """
            name:~"a\tb"~# it's a note
            ~
            change:~{p:~0.01,
            ~p0: 0}~
            before:~{law: gaussian,~mean: 0,~sd: 1~}
            causes:
              -~{name: 'it''s\tup', after: {mean: 1}}
            costs:
              delay:~1
              false_alarm: 10~
            """;

    @TempDir
    Path folder;

    private Problem read(String text) throws IOException {
        return ModelFile.read(Files.writeString(folder.resolve("model.yaml"), text));
    }

    @Test
    void tabsMayPartTokensButNotIndentBlocks() throws IOException {
        Problem problem = read(MODEL.replace('~', '\t'));
        assertThat(problem).isEqualTo(read(MODEL.replace('~', ' ')));
        assertThat(List.of(problem.name(), problem.causeName(1))).containsExactly("a\tb", "it's\tup");
        assertThatThrownBy(() -> read(MODEL.replace('~', ' ').replace("  delay", "\tdelay")))
                .hasMessageContainingAll("line 9", "indent with spaces");
    }

    @ParameterizedTest
    @ValueSource(chars = {'\u00a0', '\u202f', '\u2003', '\u3000'})
    void spacesFromAPagePartTokensAndIndentBlocksButStayInsideNames(char space) throws IOException {
        String plain = MODEL.replace('~', ' ');
        assertThat(read(MODEL.replace('~', space).replace("  ", "" + space + space)))
                .isEqualTo(read(plain));
        assertThat(read(plain.replace("name: \"a\tb\"", "name" + space + ":" + space + "a" + space + "b"))
                        .name())
                .isEqualTo("a" + space + "b");
    }

    @Test
    void anEmojiIsReadAnywhereAndWrittenAsOneCodePoint() throws IOException {
        String fire = Character.toString(0x1f525);
        for (String start : List.of("#", "# ")) {
            Problem problem = read(
                    start + fire.repeat(2000) + "\n" + MODEL.replace('~', ' ').replace("a\tb", fire));
            Path file = folder.resolve("written.yaml");
            ModelFile.write(problem, file);
            assertThat(file).content().contains("name: \"\\U0001f525\"");
            assertThat(ModelFile.read(file).name()).isEqualTo(fire);
        }
    }
}
