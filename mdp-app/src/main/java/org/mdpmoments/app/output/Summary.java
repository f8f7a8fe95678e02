package org.mdpmoments.app.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mdpmoments.report.document.Table;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.report.text.Quantities;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/** The moments as people know them: mean, standard deviation, variance, skewness, kurtosis, and the central rest. */
public final class Summary {
    static final String UNDEFINED = "undefined";

    private Summary() {}

    public static List<String> names(int order) {
        List<String> names = new ArrayList<>();
        for (int k = 1; k <= order; k++) {
            if (k == 2) {
                names.add("standard deviation");
            }
            names.add(Quantities.order(k));
        }
        return names;
    }

    /** One for each of the {@link #names}; empty where it is undefined, as a shape is without spread. */
    static List<Optional<Figure>> figures(Moments moments) {
        List<Optional<Figure>> figures = new ArrayList<>(List.of(Figure.of(moments.mean())));
        if (moments.order() < 2) {
            return figures;
        }
        Optional<Figure> variance = Figure.of(moments.variance());
        Optional<Figure> deviation = variance.map(Figure::squareRoot);
        figures.add(deviation);
        figures.add(variance);
        for (int k = 3; k <= moments.order(); k++) {
            Optional<Figure> central = Figure.of(moments.central(k));
            figures.add(
                    k > Quantities.NAMED_ORDERS
                            ? central
                            : ratio(ratio(central, variance), k == 3 ? deviation : variance));
        }
        return figures;
    }

    private static Optional<Figure> ratio(Optional<Figure> dividend, Optional<Figure> divisor) {
        return dividend.isPresent() && divisor.isPresent() ? dividend.get().divide(divisor.get()) : Optional.empty();
    }

    public static List<String> decimals(Moments moments, int digits) {
        List<String> decimals = new ArrayList<>();
        for (Optional<Figure> figure : figures(moments)) {
            decimals.add(figure.isPresent() ? figure.get().decimal(digits) : UNDEFINED);
        }
        return decimals;
    }

    /** One return, with its fractions where they are short. */
    public static Table table(Moments moments, int digits) {
        Table table = new Table();
        addRows(table, moments, digits);
        return table;
    }

    public static void addRows(Table table, Moments moments, int digits) {
        addRows(table, moments, Integer.MAX_VALUE, digits);
    }

    /** At most so many of the {@link #names}. */
    public static void addRows(Table table, Moments moments, int most, int digits) {
        List<String> names = names(moments.order());
        List<Optional<Figure>> figures = figures(moments);
        for (int i = 0; i < Math.min(most, names.size()); i++) {
            addRow(table, names.get(i), figures.get(i), digits);
        }
    }

    public static void addRow(Table table, String name, Moment number, int digits) {
        if (Figure.isRange(number)) {
            table.row(name, Figure.range(number), "width " + Figure.width(number));
        } else {
            addRow(table, name, Figure.of(number), digits);
        }
    }

    private static void addRow(Table table, String name, Optional<Figure> figure, int digits) {
        if (figure.isEmpty()) {
            table.row(name, UNDEFINED, "");
            return;
        }
        Optional<String> fraction = figure.get().fraction(digits);
        Table.Cell value =
                Table.Cell.of(figure.get().decimal(digits), figure.get().bounds());
        table.row(name, value, fraction.isPresent() ? "= " + fraction.get() : "");
    }

    /** The same for two returns, side by side. */
    public static void addPair(Table table, Moments one, Moments other, int most, int digits) {
        List<String> names = names(Math.min(one.order(), other.order()));
        for (int i = 0; i < Math.min(most, names.size()); i++) {
            table.row(
                    names.get(i),
                    decimals(one, digits).get(i),
                    decimals(other, digits).get(i));
        }
    }

    /** Several returns side by side; each column has a cell for each name. */
    public static Table sideBySide(List<String> names, Map<String, List<String>> columns) {
        List<String> header = new ArrayList<>(List.of(""));
        header.addAll(columns.keySet());
        Table table = new Table(header);
        for (int i = 0; i < names.size(); i++) {
            List<String> row = new ArrayList<>(List.of(names.get(i)));
            for (List<String> column : columns.values()) {
                row.add(column.get(i));
            }
            table.row(row);
        }
        return table;
    }
}
