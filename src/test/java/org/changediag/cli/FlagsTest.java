package org.changediag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The library speaks of its own API, and the command line of flags. */
class FlagsTest {
    private static final Pattern FLAG = Pattern.compile("--[a-z][a-z-]+");

    @Test
    void aSettingBecomesItsFlagAndOtherTextStays() {
        assertThat(Flags.translate(
                        "give `DataFiles.withMissing(-999)`, `DataFiles.withStream($1)` or `Any.withQuietRows`"))
                .isEqualTo("give --missing=-999, --stream $1 or --quiet-rows");
        assertThat(Flags.translate("`DataFiles.withLongTable('a', 'b')` and `DataFiles.withHeader(false)`"))
                .isEqualTo("--tag 'a' --value 'b' and --header no");
        assertThat(Flags.translate("'`Pump 1`' DataFiles.withTime")).isEqualTo("'`Pump 1`' DataFiles.withTime");
    }

    @Test
    void noSourceOfTheLibraryNamesAFlag() throws IOException {
        assertThat(found(Pattern.compile("(?<![\\w-])--(?!add-modules)[a-z][a-z-]*+(?![\\w.\\[\\];])|--\" \\+")))
                .isEmpty();
    }

    @Test
    void everySettingThatAMessageNamesIsInTheApiAndHasAFlag() throws IOException {
        String help = Pattern.compile("(?m)^  ([a-z]+) ")
                .matcher(Run.of("--help").out())
                .results()
                .map(command -> Run.of(command.group(1), "--help").out())
                .collect(Collectors.joining())
                .replaceAll("--\\[no-]([a-z-]+)", "--$1 --no-$1");
        List<String> flags =
                FLAG.matcher(help).results().map(MatchResult::group).distinct().toList();
        List<Path> library = library();
        List<String> settings = found(Pattern.compile("`[A-Z][\\w.]+(\\([^`]*\\))?`"));

        assertThat(settings).hasSizeGreaterThan(40);
        settings.forEach(found -> {
            String setting = found.substring(found.indexOf('`'));
            assertThat(Flags.translate(setting)).as(found).doesNotContain("`");
            assertThat(FLAG.matcher(Flags.translate(setting)).results().map(MatchResult::group))
                    .as(found)
                    .isSubsetOf(flags);
            String[] names = setting.replaceAll("\\(.*|`", "").split("\\.", -1);
            assertThat(library)
                    .as(found)
                    .filteredOn(file -> file.endsWith(names[0] + ".java"))
                    .anySatisfy(file -> assertThat(file)
                            .content()
                            .containsPattern("(public|interface) [^=]*\\b" + names[names.length - 1] + "\\b"));
        });
    }

    private static List<Path> library() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src"))) {
            return files.filter(file -> file.startsWith("src/main/java") || file.startsWith("src/spark/java"))
                    .filter(file -> Files.isRegularFile(file) && !file.startsWith("src/main/java/org/changediag/cli"))
                    .toList();
        }
    }

    /** Each match in the library's source, after its file's name. */
    private static List<String> found(Pattern pattern) throws IOException {
        List<String> found = new ArrayList<>();
        for (Path file : library()) {
            pattern.matcher(Files.readString(file).replaceAll("\"\\s*\\+ [^\"]+\\+ \"", "'value'"))
                    .results()
                    .forEach(match -> found.add(file.getFileName() + ": " + match.group()));
        }
        return found;
    }
}
