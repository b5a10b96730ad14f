package dev.eces.bench.report;

import java.math.BigDecimal;

/** A must or a goal with its verdict, which compares the means and is not rounded. */
record Target(String text, Verdict verdict) {

    enum Verdict {
        MET("met"),
        MISSED("**missed**"),
        NOT_RUN("not run");

        final String label;

        Verdict(String label) {
            this.label = label;
        }
    }

    static Target atLeast(double bound, String unit, double actual) {
        return of("≥ ", bound, unit, actual, actual >= bound);
    }

    static Target above(double bound, String unit, double actual) {
        return of("> ", bound, unit, actual, actual > bound);
    }

    static Target atMost(double bound, String unit, double actual) {
        return of("≤ ", bound, unit, actual, actual <= bound);
    }

    private static Target of(String relation, double bound, String unit, double actual, boolean met) {
        String rounded = new BigDecimal(Results.number(bound).replace(",", ""))
                .stripTrailingZeros()
                .toPlainString();
        return new Target(
                relation + rounded + unit, Double.isNaN(actual) ? Verdict.NOT_RUN : met ? Verdict.MET : Verdict.MISSED);
    }

    @Override
    public String toString() {
        return text + ": " + verdict.label;
    }
}
