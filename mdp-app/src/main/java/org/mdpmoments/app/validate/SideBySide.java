package org.mdpmoments.app.validate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mdpmoments.app.output.SimulationResult;
import org.mdpmoments.app.output.Summary;
import org.mdpmoments.app.question.AnswerView;
import org.mdpmoments.app.question.Claims;
import org.mdpmoments.model.Problem;
import org.mdpmoments.report.document.Table;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.report.text.Quantities;
import org.mdpmoments.sim.Sample;
import org.mdpmoments.sim.Simulation;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moments;

/** A table with a column for each answer or simulation, and a row for each figure that any of them has. */
final class SideBySide {
    private final AnswerView lead;
    private final Problem problem;
    private final Map<String, Map<String, String>> columns = new LinkedHashMap<>();

    /** The answer gives the question and the digits. */
    SideBySide(AnswerView lead) {
        this.lead = lead;
        problem = lead.question().problem();
    }

    SideBySide add(String heading, Answer answer) {
        Optional<Moments> moments = Claims.finiteMoments(answer);
        return add(
                heading,
                answer.objective().map(lead::decimal),
                moments.flatMap(finite -> answer.evaluation().flatMap(Evaluation::reachProbability))
                        .map(Figure::chance)
                        .map(lead::decimal),
                moments.map(Moments::order).orElse(0),
                moments.map(finite -> Summary.decimals(finite, lead.digits())).orElse(List.of()));
    }

    SideBySide add(String heading, Simulation runs) {
        return add(
                heading,
                runs.objective().map(Figure::interval),
                runs.reachProbability().map(Figure::interval),
                runs.sample().map(Sample::order).orElse(0),
                runs.sample().map(SimulationResult::estimates).orElse(List.of()));
    }

    private SideBySide add(
            String heading, Optional<String> objective, Optional<String> reach, int order, List<String> moments) {
        Map<String, String> cells = new LinkedHashMap<>();
        objective.ifPresent(cell -> cells.put(problem.primary().name(), cell));
        reach.filter(cell -> problem.givenReached()).ifPresent(cell -> cells.put(Quantities.REACH_PROBABILITY, cell));
        List<String> names = Summary.names(order);
        IntStream.range(0, names.size()).forEach(row -> cells.put(names.get(row), moments.get(row)));
        columns.put(heading, cells);
        return this;
    }

    Table table() {
        Table table = new Table(
                Stream.concat(Stream.of(""), columns.keySet().stream()).toList());
        columns.values().stream()
                .flatMap(cells -> cells.keySet().stream())
                .distinct()
                .forEach(name -> table.row(Stream.concat(
                                Stream.of(name),
                                columns.values().stream().map(cells -> cells.getOrDefault(name, "none")))
                        .toList()));
        return table;
    }
}
