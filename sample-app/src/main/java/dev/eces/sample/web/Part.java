package dev.eces.sample.web;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** As much of a list as surely fits into the 4 MB of a call's arguments or result. Most lists fit whole. */
record Part<T>(List<T> items, boolean last) {

    // A record's text is about as long as its JSON, where a character takes up to three bytes.
    private static final int CHARACTERS = 1_000_000;

    static <T> Part<T> of(List<T> all, int from) {
        int start = Math.min(from, all.size());
        int end = start;
        for (int length = 0; end < all.size() && length < CHARACTERS; end++) {
            length += String.valueOf(all.get(end)).length();
        }
        return new Part<>(all.subList(start, end), end == all.size());
    }

    static <T> List<List<T>> split(List<T> all) {
        List<List<T>> parts = new ArrayList<>();
        for (int from = 0;
                from < all.size();
                from += parts.get(parts.size() - 1).size()) {
            parts.add(of(all, from).items);
        }
        return parts;
    }

    /** Asks for the part that follows the items so far, until the last has come. */
    static <T> List<T> join(Function<List<T>, Part<T>> next) {
        List<T> all = new ArrayList<>();
        Part<T> part;
        do {
            part = next.apply(all);
            all.addAll(part.items);
        } while (!part.last);
        return all;
    }
}
