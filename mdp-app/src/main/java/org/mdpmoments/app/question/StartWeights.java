package org.mdpmoments.app.question;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.app.option.Arguments;
import org.mdpmoments.io.DecodedText;
import org.mdpmoments.io.Source;
import org.mdpmoments.io.SpreadsheetText;
import org.mdpmoments.model.Model;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.text.Words;

/**
 * Start weights as a vector with a number for each state, or as a file: such a vector, lines of a state and its weight,
 * or a line of states above a line of weights.
 */
final class StartWeights {
    private static final int SHOWN_STATES = 6;
    private static final Pattern BRACKETS = Pattern.compile("^c?[\\[(]+|[\\])]+$");

    /** The cells of a line that is not blank. */
    private record Line(int number, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        Optional<Rational> last() {
            return weight(cells.get(cells.size() - 1));
        }
    }

    private StartWeights() {}

    /** Empty unless the text is two or more numbers, with or without brackets as in R, NumPy or MATLAB. */
    static Optional<List<Rational>> vector(String text) {
        String inner = BRACKETS.matcher(text.strip()).replaceAll("").strip();
        return numbers(List.of(inner.split("\\s*[,;]\\s*|\\s+", -1))).filter(numbers -> numbers.size() > 1);
    }

    private static Optional<List<Rational>> numbers(List<String> cells) {
        List<Rational> numbers = cells.stream()
                .map(StartWeights::weight)
                .flatMap(Optional::stream)
                .toList();
        return numbers.size() == cells.size() ? Optional.of(numbers) : Optional.empty();
    }

    private static Optional<Rational> weight(String cell) {
        try {
            return Optional.of(Arguments.share("", cell));
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    /** A last state without a choice may be left out, since a reader adds the exit there. */
    static Map<Integer, Rational> byPosition(List<Rational> vector, Model model, Consumer<String> notes) {
        int states = model.stateCount();
        String order = IntStream.range(0, Math.min(states, SHOWN_STATES))
                        .mapToObj(state -> Words.quoted(model.stateName(state)))
                        .collect(Collectors.joining(", "))
                + (states > SHOWN_STATES ? ", ..." : "");
        if (vector.size() != states && (vector.size() != states - 1 || model.choiceCount(states - 1) > 0)) {
            throw new InputException("the start vector has " + NumberText.count(vector.size(), "number")
                    + ", but the model has " + NumberText.count(states, "state") + ": " + order);
        }
        notes.accept("the start vector is read in the order of the states: " + order);
        Map<Integer, Rational> weights = new TreeMap<>();
        vector.forEach(weight -> weights.put(weights.size(), weight));
        return weights;
    }

    static Map<Integer, Rational> read(Source file, Model model, Consumer<String> notes) {
        List<Line> lines = namedColumns(linesOf(file));
        boolean headed = !lines.isEmpty() && lines.get(0).last().isEmpty() && !isSpoiltPair(lines, model);
        List<Line> body = lines.subList(headed ? 1 : 0, lines.size());
        if (body.isEmpty()) {
            throw InputException.in(file.name(), "it has no start weights; write a state and its weight on each line");
        }
        List<String> cells = body.stream().flatMap(line -> line.cells.stream()).toList();
        if (headed
                && body.size() == 1
                && lines.get(0).cells.size() == cells.size()
                && namesStates(lines.get(0), model)) {
            List<String> names = lines.get(0).cells;
            body = IntStream.range(0, cells.size())
                    .mapToObj(i -> new Line(lines.get(1).number, List.of(names.get(i), cells.get(i))))
                    .toList();
        } else if (cells.size() == body.size() || (body.size() == 1 && cells.size() > 2 && !headed)) {
            Optional<List<Rational>> vector = numbers(cells);
            if (vector.isPresent()) {
                return byPosition(vector.get(), model, notes);
            }
        }
        Map<Integer, Rational> weights = new TreeMap<>();
        for (Line line : body) {
            try {
                addPair(line, model, weights);
            } catch (InputException e) {
                throw InputException.at(file.name(), line.number, String.valueOf(e.getMessage()));
            }
        }
        if (weights.values().stream().anyMatch(weight -> weight.compareTo(Rational.ONE) > 0)) {
            body.forEach(line -> refuseThousands(file, line));
        }
        return weights;
    }

    /** Just the states and the weights, where the headings tell them from other columns. */
    private static List<Line> namedColumns(List<Line> lines) {
        List<String> headings = lines.isEmpty() ? List.of() : lines.get(0).cells;
        int[] states = columns(headings, "states?");
        int[] weights = columns(headings, "(start.?)?weight|start|probability|share|count");
        if (states.length != 1 || weights.length != 1) {
            return lines;
        }
        return lines.stream()
                .map(line -> line.cells.size() > headings.size()
                        ? new Line(line.number, List.of(""))
                        : new Line(line.number, List.of(line.cell(states[0]), line.cell(weights[0]))))
                .toList();
    }

    private static int[] columns(List<String> headings, String pattern) {
        return IntStream.range(0, headings.size())
                .filter(i -> headings.get(i).matches("(?i)" + pattern))
                .toArray();
    }

    /** A first line with a slip in its weight must not pass for a heading. */
    private static boolean isSpoiltPair(List<Line> lines, Model model) {
        List<String> first = lines.get(0).cells;
        return first.size() == 2
                && model.findState(first.get(0)).isPresent()
                && model.findState(first.get(1)).isEmpty();
    }

    private static void refuseThousands(Source file, Line line) {
        if (line.cell(1).matches("[1-9]\\d{0,2}\\.\\d{3}")) {
            throw InputException.at(
                    file.name(),
                    line.number,
                    "the weight may have decimals or thousands; write counts without a separator");
        }
    }

    private static boolean namesStates(Line line, Model model) {
        return model.findState(line.cells.get(0)).isPresent() || line.cells.size() > 2;
    }

    private static void addPair(Line line, Model model, Map<Integer, Rational> weights) {
        if (line.cells.size() != 2
                || line.last().filter(weight -> weight.signum() >= 0).isEmpty()) {
            throw new InputException("expected a state and a weight of at least 0");
        }
        if (weights.put(model.state(line.cells.get(0)), line.last().get()) != null) {
            throw new InputException("the state " + Words.quoted(line.cells.get(0)) + " comes twice");
        }
    }

    private static List<Line> linesOf(Source file) {
        List<Line> lines = new ArrayList<>();
        try (DecodedText in = file.openText()) {
            int number = 0;
            for (String text = in.readLine(); text != null; text = in.readLine()) {
                number++;
                if (!text.replaceAll("[,;]", "").isBlank() && !text.matches("#.*|sep=.")) {
                    lines.add(new Line(number, cellsOf(text)));
                }
            }
        } catch (IOException e) {
            throw new InputException(file.name() + ": cannot be read: " + Words.cause(e), e);
        }
        return lines;
    }

    /** Beside a semicolon or a tab, a comma between digits is a decimal one. */
    private static List<String> cellsOf(String text) {
        String unquoted = text.replaceAll("\"[^\"]*\"", "").strip();
        char delimiter = (char) "\t;,"
                .chars()
                .filter(sign -> unquoted.indexOf(sign) >= 0)
                .findFirst()
                .orElse(' ');
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (char sign : (text.strip() + delimiter).toCharArray()) {
            quoted ^= sign == '"';
            if (sign != delimiter || quoted) {
                cell.append(sign);
            } else if (delimiter != ' ' || !cell.isEmpty()) {
                String plain = cell.toString().strip().replaceAll("^\"|\"$", "").replace("\"\"", "\"");
                cells.add(SpreadsheetText.restore(
                        delimiter != ',' && plain.matches("\\d+,\\d+ ?%?") ? plain.replace(',', '.') : plain));
                cell.setLength(0);
            }
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells.isEmpty() ? List.of(text) : cells;
    }
}
