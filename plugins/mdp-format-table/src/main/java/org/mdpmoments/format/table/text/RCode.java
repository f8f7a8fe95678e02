package org.mdpmoments.format.table.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mdpmoments.InputException;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.table.cell.CellNames;

/**
 * R code that spells out one matrix: with {@code matrix}, {@code rbind} or {@code cbind}, or as {@code dput} writes it.
 * Whatever would have to be computed is refused.
 */
final class RCode {
    private static final Pattern OPENING = Pattern.compile(
            "(?:\\s*+#.*+){0,100}+\\s*+(?:[\\w.]++\\s*+(?:<-|=)|(?:library|t|matrix|rbind|cbind|structure)\\()");
    private static final Pattern MAKES_MATRIX = Pattern.compile("\\b(?:matrix|rbind|cbind|structure)\\s*+\\(");
    private static final String NUMBER = "[\\d.]++(?:[eE][-+]?\\d++)?L?";
    private static final Pattern TOKEN = Pattern.compile("#.*+|\"[^\"\\n]*+\"|'[^'\\n]*+'|<-|\\.?[A-Za-z][\\w.]*+|-?"
            + NUMBER + "(?: *+/ *+" + NUMBER + ")?|[^\\s;]");
    private static final Value NULL = vector(List.of(), List.of());
    private static final int MAX_DEPTH = 50;

    private final String file;
    private final String code;
    private final List<MatchResult> tokens;
    private final Map<String, Value> variables = new HashMap<>();
    private int position;

    /** A matrix lists its cells column by column. A vector has no rows, and a list of two vectors only their names. */
    private record Value(List<String> cells, int size, List<String> rowNames, List<String> columnNames) {
        Value named(List<String> rows, List<String> columns) {
            return new Value(cells, size, rows, columns);
        }

        Value transposed() {
            List<String> turned = IntStream.range(0, size * size)
                    .mapToObj(at -> cells.get(at % size * size + at / size))
                    .toList();
            return new Value(turned, size, columnNames, rowNames);
        }
    }

    private record Argument(String name, Value value) {}

    private RCode(String code, String file) {
        this.file = file;
        this.code = code;
        tokens = TOKEN.matcher(code)
                .results()
                .filter(token -> !token.group().startsWith("#"))
                .toList();
    }

    static boolean opens(String start) {
        return OPENING.matcher(start).lookingAt() && MAKES_MATRIX.matcher(start).find();
    }

    /** The matrix with commas between its cells, and with any names on both sides. */
    static String toTable(String code, String file) {
        Value matrix = new RCode(code, file).run();
        List<String> rows = matrix.rowNames.isEmpty() ? matrix.columnNames : matrix.rowNames;
        StringBuilder table = new StringBuilder();
        (matrix.columnNames.isEmpty() ? rows : matrix.columnNames)
                .forEach(name -> table.append(',').append(CellNames.field(name)));
        List<String> cells = matrix.transposed().cells;
        for (int row = 0; row < matrix.size; row++) {
            table.append(table.isEmpty() ? "" : "\n")
                    .append(rows.isEmpty() ? "" : CellNames.field(rows.get(row)) + ",");
            table.append(String.join(",", cells.subList(row * matrix.size, (row + 1) * matrix.size)));
        }
        return table.toString();
    }

    private static Value vector(List<String> cells, List<String> names) {
        return new Value(cells, 0, names.contains("") ? List.of() : names, List.of());
    }

    private Value run() {
        Set<Value> shown = new HashSet<>();
        while (position < tokens.size()) {
            require(peek(0).matches("\\.?[A-Za-z].*"), Shown.quote(peek(0)) + " would have to be computed");
            boolean assigns = peek(1).matches("<-|=") || (peek(4).matches("<-|=") && peek(3).equals(")"));
            Value value = expression(0);
            if (!assigns && !variables.containsValue(value)) {
                shown.add(value);
            }
        }
        shown.addAll(variables.values());
        shown.removeIf(value -> value.size == 0);
        require(shown.size() == 1, "the code must make exactly one matrix");
        Value matrix = shown.iterator().next();
        require(
                Stream.of(matrix.rowNames, matrix.columnNames)
                        .allMatch(names -> names.isEmpty() || names.size() == matrix.size),
                "the matrix needs a name for each state");
        return matrix;
    }

    private String peek(int ahead) {
        return position + ahead < tokens.size() ? tokens.get(position + ahead).group() : "";
    }

    private void require(boolean condition, String cause) {
        if (!condition) {
            int end = tokens.get(Math.max(0, Math.min(position, tokens.size()) - 1))
                    .end();
            throw InputException.at(
                    file,
                    code.substring(0, end).lines().count(),
                    "in this R code, " + cause + "; paste the matrix as R prints it, or save it with write.csv");
        }
    }

    private Value expression(int depth) {
        require(depth < MAX_DEPTH, "the brackets are nested too deeply");
        String token = peek(0);
        if (token.matches("(row|col|dim)names") && peek(3).equals(")") && peek(4).matches("<-|=")) {
            String name = peek(2);
            position += 5;
            Value names = expression(depth + 1);
            Value matrix = variable(name);
            variables.put(
                    name,
                    switch (token) {
                        case "rownames" -> matrix.named(names.cells, matrix.columnNames);
                        case "colnames" -> matrix.named(matrix.rowNames, names.cells);
                        default -> matrix.named(names.rowNames, names.columnNames);
                    });
            return names;
        }
        position++;
        if (token.matches("[\"'].+")) {
            return vector(List.of(token.substring(1, token.length() - 1)), List.of());
        }
        if (token.matches("-?\\.?\\d.*")) {
            return vector(List.of(token.replace("L", "")), List.of());
        }
        if (peek(0).matches("<-|=")) {
            position++;
            Value value = expression(depth + 1);
            variables.put(token, value);
            return value;
        }
        if (token.equals("library")) {
            position += 3;
            return NULL;
        }
        return peek(0).equals("(") ? call(token, arguments(depth)) : variable(token);
    }

    private Value variable(String name) {
        require(
                variables.containsKey(name) || name.matches("T|TRUE|F|FALSE|NULL"),
                Shown.quote(name) + " has no value");
        return variables.getOrDefault(
                name, name.equals("NULL") ? NULL : vector(List.of(name.startsWith("T") ? "1" : "0"), List.of()));
    }

    private List<Argument> arguments(int depth) {
        List<Argument> arguments = new ArrayList<>();
        do {
            position++;
            String name = peek(1).equals("=") ? peek(0).replaceAll("[\"']", "") : "";
            position += name.isEmpty() ? 0 : 2;
            arguments.add(new Argument(name, expression(depth + 1)));
        } while (peek(0).equals(","));
        require(peek(0).equals(")"), "expected a comma or a closing bracket, not " + Shown.quote(peek(0)));
        position++;
        return arguments;
    }

    private Value call(String function, List<Argument> arguments) {
        require(
                arguments.stream().mapToLong(each -> each.value.cells.size()).sum() <= code.length(),
                "the vectors are too long");
        Value first = arguments.get(0).value;
        List<String> cells =
                arguments.stream().flatMap(each -> each.value.cells.stream()).toList();
        Value joined = vector(cells, arguments.stream().map(Argument::name).toList());
        if (function.matches("[rc]bind")) {
            require(
                    arguments.stream().allMatch(each -> each.value.cells.size() == arguments.size()),
                    "the matrix is not square");
            Value columns = new Value(cells, arguments.size(), first.rowNames, joined.rowNames);
            return function.equals("cbind") ? columns : columns.transposed();
        }
        if (function.equals("matrix")) {
            List<Value> given = match(arguments, "data", "nrow", "ncol", "byrow", "dimnames");
            Value columns = square(given.get(0), given.get(1), given.get(2));
            require(
                    Set.of(List.of(), List.of("0"), List.of("1")).contains(given.get(3).cells),
                    "byrow is TRUE or FALSE");
            return (given.get(3).cells.contains("1") ? columns.transposed() : columns)
                    .named(given.get(4).rowNames, given.get(4).columnNames);
        }
        if (function.equals("structure")) {
            List<Value> given = match(arguments, "data", "dim", "dimnames");
            return square(given.get(0), given.get(1), NULL).named(given.get(2).rowNames, given.get(2).columnNames);
        }
        require(
                function.equals("c")
                        || (function.equals("list") && arguments.size() == 2)
                        || (function.matches("t|print") && first.size > 0),
                Shown.quote(function) + " would have to be computed");
        return switch (function) {
            case "c" -> joined;
            case "list" -> NULL.named(first.cells, arguments.get(1).value.cells);
            case "t" -> first.transposed();
            default -> first;
        };
    }

    /** The values of a function's parameters: by name first, and then by position. */
    private List<Value> match(List<Argument> arguments, String... parameters) {
        List<String> open = new ArrayList<>(List.of(parameters));
        Map<String, Value> given = new HashMap<>();
        arguments.stream()
                .sorted(Comparator.comparing(each -> each.name.isEmpty()))
                .forEach(each -> {
                    String name = each.name.replace(".", "").toLowerCase(Locale.ROOT);
                    String parameter = open.stream()
                            .filter(known -> known.startsWith(name))
                            .findFirst()
                            .orElse("");
                    require(open.remove(parameter), "the argument " + Shown.quote(each.name) + " is not known");
                    given.put(parameter, each.value);
                });
        return Stream.of(parameters).map(name -> given.getOrDefault(name, NULL)).toList();
    }

    private Value square(Value data, Value rows, Value columns) {
        int size = (int) Math.sqrt(data.cells.size());
        Set<String> sizes =
                Stream.concat(rows.cells.stream(), columns.cells.stream()).collect(Collectors.toSet());
        require(
                size > 0 && size * size == data.cells.size() && sizes.equals(Set.of(Integer.toString(size))),
                "the matrix is not square, or lacks some cells");
        return new Value(data.cells, size, List.of(), List.of());
    }
}
