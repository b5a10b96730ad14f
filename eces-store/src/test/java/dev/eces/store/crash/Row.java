package dev.eces.store.crash;

import java.util.Map;
import java.util.TreeMap;

/** A component, from the table or from the child's memory. */
record Row(long entity, String type, Map<String, Long> fields) {
    /** Reads an object whose members are all whole numbers. */
    static Row parse(long entity, String type, String data) {
        Map<String, Long> fields = new TreeMap<>();
        for (String member : data.substring(1, data.length() - 1).split(",", -1)) {
            String[] parts = member.replace("\"", "").split(":", -1);
            fields.put(parts[0], Long.valueOf(parts[1]));
        }
        return new Row(entity, type, fields);
    }

    long get(String field) {
        return fields.get(field);
    }
}
