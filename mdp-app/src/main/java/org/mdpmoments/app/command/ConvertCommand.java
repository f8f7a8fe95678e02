package org.mdpmoments.app.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.app.cli.Command;
import org.mdpmoments.app.cli.Destinations;
import org.mdpmoments.app.cli.Invocation;
import org.mdpmoments.app.option.Option;
import org.mdpmoments.app.option.QuestionOptions;
import org.mdpmoments.app.output.Exit;
import org.mdpmoments.app.output.Terminal;
import org.mdpmoments.app.question.PosedQuestion;
import org.mdpmoments.report.document.Section;

/** {@code mdp convert}. */
public final class ConvertCommand implements Command {
    private static final Option TO = Option.of(
            Option.Group.OUTPUT,
            "--to",
            "ID",
            "The format to write, where OUT's ending does not tell; see 'mdp plugins'.");

    @Override
    public Usage usage() {
        List<Option> options = QuestionOptions.and(TO);
        // No format holds these, so the new file would answer another question.
        options.removeAll(List.of(
                QuestionOptions.DISCOUNT,
                QuestionOptions.DISCOUNT_RATE,
                QuestionOptions.CORRECTION,
                QuestionOptions.GIVEN_REACHED,
                QuestionOptions.CHANCE_OF,
                QuestionOptions.CVAR,
                QuestionOptions.LIKELIEST));
        return new Usage(
                "convert",
                List.of("IN", "OUT"),
                "Write a model in the format that OUT's ending names; see 'mdp plugins'.",
                options,
                """
                # A PRISM model as a table
                mdp convert examples/retry.prism retry.csv --const N=5 --reward time --target delivered --min
                # A table for Storm, compressed; and as a picture
                mdp convert examples/pump.csv pump.drn.gz
                mdp convert examples/pump.csv pump.dot
                """);
    }

    @Override
    public List<String> mostUsed() {
        return List.of("--const", "--target", "--reward");
    }

    @Override
    public Exit run(Invocation invocation) {
        List<String> operands = invocation.arguments().operands();
        Path file = Path.of(operands.get(1));
        Destinations.claim(file, invocation);
        PosedQuestion question = PosedQuestion.toDescribe(invocation);
        Terminal terminal = invocation.terminal();
        terminal.progress().report("writing the model", 0, 0);
        Optional<String> format = invocation.arguments().text(TO);
        terminal.notes(
                format.isPresent()
                        ? invocation.files().write(question.loaded(), file, format.get())
                        : invocation.files().write(question.loaded(), file));
        invocation.print(List.of(Section.of(
                json -> {
                    question.writeModel(json);
                    json.field("written", file.toString());
                },
                document -> {
                    document.line(question.heading());
                    document.line("Wrote " + file);
                })));
        return Exit.DONE;
    }
}
