package org.mdpmoments.format.explicit;

import java.io.IOException;
import java.util.List;
import org.mdpmoments.io.FormatOption;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ModelReader;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;

/** Reads the unified Markov binary format. */
public final class UmbReader implements ModelReader {
    public UmbReader() {}

    @Override
    public String id() {
        return "umb";
    }

    @Override
    public String description() {
        return "the unified Markov binary format of PRISM and Storm: DTMC, CTMC, MDP, CTMDP and Markov automata";
    }

    @Override
    public List<String> extensions() {
        return List.of("umb");
    }

    @Override
    public List<FormatOption> options() {
        return List.of(Question.PROPERTY, Question.PROPS);
    }

    @Override
    public LoadedModel read(Source source, ReadOptions options) throws IOException {
        Question question = new Question(options);
        return question.ask(UmbParser.read(source, question));
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        return Opening.isTarOf(source, "") && !Opening.isTarOf(source, ".drn");
    }
}
