package org.mdpmoments.report.document;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.mdpmoments.InputException;
import org.mdpmoments.io.OutputFiles;
import org.mdpmoments.report.text.Flags;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.report.text.StateLabels;
import org.mdpmoments.report.text.Words;

/** A document as one file with its style, scripts and data inside. Its policy lets the browser fetch nothing. */
public final class Page implements Document {
    private static final int MOST_NOTES = 30;
    private static final int LONGEST_PROSE = 4000;
    private static final String TEMPLATE = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; \
            style-src 'sha256-{}'; script-src 'sha256-{}'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="color-scheme" content="light dark">
            <link rel="icon" href="data:,">
            <title>{}: {}</title>
            <style>{}</style>
            </head>
            <body>
            <main>
            <header><p class="kind">{}</p><h1>{}</h1></header>
            <noscript><p class="remark">The plots and the searchable table need JavaScript.</p></noscript>
            <section id="answer">
            <p class="lead">{}</p>
            {}<ul class="notes">{}</ul>
            {}</section>
            <section id="reproduce">
            <h2>Reproduce this</h2>
            <pre><code>{}</code></pre>
            <p class="remark">{}</p>
            </section>
            </main>
            <script type="application/json" id="data">{}</script>
            <script>{}</script>
            </body>
            </html>
            """;

    private final List<String> conclusions = new ArrayList<>();
    private final List<Html> opening = new ArrayList<>();
    private final List<Html> parts = new ArrayList<>(); // from the first heading on
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> scripts = new LinkedHashSet<>(List.of("dom.js", "plot.js"));
    private final Map<String, Object> data = new LinkedHashMap<>();

    /** Notes stand at the end of the first part, each once. */
    public void note(String text) {
        notes.add(Words.capital(Flags.spell(text)));
    }

    public boolean hasNote(String text) {
        return notes.contains(Words.capital(Flags.spell(text)));
    }

    private void add(Html markup) {
        (parts.isEmpty() ? opening : parts).add(markup);
    }

    private static Html prose(String text) {
        return Html.breakable(StateLabels.clipped(Flags.spell(text), LONGEST_PROSE));
    }

    private static List<Html> items(List<String> texts) {
        return texts.stream().map(text -> Html.of("<li>{}</li>", prose(text))).toList();
    }

    @Override
    public void line(String text) {
        add(Html.of("<p class=\"row\">{}</p>\n", Html.breakable(StateLabels.clipped(text, LONGEST_PROSE))));
    }

    @Override
    public void paragraph(String text) {
        add(Html.of("<p>{}</p>\n", prose(text)));
    }

    @Override
    public void list(List<String> items) {
        add(Html.of("<ul>{}</ul>\n", items(items)));
    }

    @Override
    public void table(Table table) {
        if (!table.rows.isEmpty()) {
            add(Html.table(table));
        }
    }

    @Override
    public void remark(String text) {
        add(Html.of("<p class=\"remark\">{}</p>\n", prose(text)));
    }

    @Override
    public void conclusion(String text) {
        conclusions.add(Words.sentence(text));
    }

    @Override
    public void heading(String id, String title) {
        parts.add(Html.of("</section>\n<section id=\"{}\">\n<h2>{}</h2>\n", id, title));
    }

    @Override
    public void plot(String frame, String script, Map<String, Object> more) {
        add(new Html(frame));
        scripts.add(script);
        data.putAll(more);
    }

    @Override
    public boolean isPage() {
        return true;
    }

    /** Writes atomically. The kind is what the page is about, such as "Validation". */
    public void write(Path file, String kind, Provenance provenance) {
        try {
            String style = resource("report.css");
            StringBuilder script = new StringBuilder("\"use strict\";\n");
            for (String name : scripts) {
                script.append(resource(name));
            }
            script.append(resource("page.js"));
            Html page = Html.of(
                    TEMPLATE,
                    hash(style),
                    hash(script.toString()),
                    provenance.title(),
                    kind,
                    new Html(style),
                    kind,
                    provenance.title(),
                    prose(String.join(" ", conclusions)),
                    opening,
                    items(notes.stream().limit(MOST_NOTES).toList()),
                    parts,
                    provenance.commandLine(),
                    provenance.remark(),
                    new Html(JsonWriter.inScript(data)),
                    new Html(script.toString()));
            OutputFiles.write(file, out -> out.write(page.markup().getBytes(StandardCharsets.UTF_8)));
        } catch (IOException e) {
            throw new InputException(file + ": cannot be written: " + e.getMessage(), e);
        }
    }

    /** A browser turns CR LF into LF before it checks the hash, so a checkout with CR LF must not keep them. */
    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        }
    }

    private static String hash(String text) {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
