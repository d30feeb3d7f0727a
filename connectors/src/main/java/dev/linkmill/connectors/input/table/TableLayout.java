package dev.linkmill.connectors.input.table;

/**
 * How a table is laid out.
 *
 * @param titleRows the rows before the header, or before the data if there is none
 * @param headerRow false if there is no header, or if it is written as a comment
 * @param source the column of the sources, from 0
 * @param target the column of the targets, or of the lists of links
 */
record TableLayout(
    char delimiter, int titleRows, boolean headerRow, TableHeader header, int source, int target) {}
