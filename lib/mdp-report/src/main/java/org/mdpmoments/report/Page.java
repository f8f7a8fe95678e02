package org.mdpmoments.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mdpmoments.InputException;
import org.mdpmoments.io.OutputFiles;
import org.mdpmoments.report.text.JsonWriter;

/** One file with its style, scripts and data inside. Its policy lets the browser run those and fetch nothing. */
record Page(String kind, Provenance provenance, List<Html> sections, Map<String, Object> data, List<String> scripts) {
    private static final String HEAD = """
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
            """;
    private static final String BODY = """
            </head>
            <body>
            <main>
            <header><p class="kind">{}</p><h1>{}</h1></header>
            <noscript><p class="remark">The plots and the searchable table need JavaScript.</p></noscript>
            {}</main>
            """;

    /** The closing section. */
    static Html reproduction(Provenance provenance, String details) {
        return Html.section(
                "reproduce",
                "Reproduce this",
                Html.of("<pre><code>{}</code></pre>\n", provenance.commandLine()),
                Html.remark("mdp-moments " + provenance.version() + ". " + details));
    }

    void write(Path file) {
        try {
            String style = resource("report.css");
            StringBuilder script = new StringBuilder("\"use strict\";\n");
            for (String name : scripts) {
                script.append(resource(name));
            }
            String page = Html.of(HEAD, hash(style), hash(script.toString()), provenance.title(), kind)
                    + "<style>" + style + "</style>\n"
                    + Html.of(BODY, kind, provenance.title(), sections)
                    + "<script type=\"application/json\" id=\"data\">" + JsonWriter.inScript(data) + "</script>\n"
                    + "<script>" + script + "</script>\n</body>\n</html>\n";
            OutputFiles.write(file, out -> out.write(page.getBytes(StandardCharsets.UTF_8)));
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
