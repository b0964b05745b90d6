package org.cplp.server.internal.tables;

import java.util.Set;
import java.util.TreeSet;
import org.cplp.server.internal.store.Sql;

/** The table of closed edges. */
public final class Closures {
  private Closures() {}

  public static Set<Integer> all(Sql sql) {
    return new TreeSet<>(sql.query("SELECT edge FROM closed_edges", row -> row.getInt(1)));
  }

  public static void set(Sql sql, Set<Integer> edges) {
    sql.update("DELETE FROM closed_edges");
    edges.forEach(edge -> sql.update("INSERT INTO closed_edges VALUES (?)", edge));
  }
}
