package org.mdpmoments.format.language;

import java.io.IOException;
import java.util.List;
import org.mdpmoments.format.language.explore.Explorer;
import org.mdpmoments.format.language.question.Description;
import org.mdpmoments.format.language.question.Question;
import org.mdpmoments.format.language.syntax.Scope;
import org.mdpmoments.format.language.text.Text;
import org.mdpmoments.io.FormatOption;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ModelReader;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;

/** What the readers of the two languages share: their options, and the way from a description to a model. */
abstract class LanguageReader implements ModelReader {

    abstract Description describe(Text text, Scope scope) throws IOException;

    @Override
    public List<FormatOption> options() {
        return List.of(
                new FormatOption(Question.CONSTANTS, "A=1,B=2", "values for the model's open constants"),
                new FormatOption(
                        Question.PROPERTY,
                        "P",
                        "a property's name, or one such as R{\"time\"}min=? [F \"done\"], in place of reward, target and direction"),
                new FormatOption(
                        Question.PROPERTIES, "FILE", "a PRISM properties file in which --property finds its name"));
    }

    @Override
    public LoadedModel read(Source source, ReadOptions options) throws IOException {
        return new Reading(this, source, options, Explorer.Resources.available(options.progress())).result();
    }
}
