package toydriver;

import java.util.List;

/** How a run has ended. The Go type with the same name explains the fields. */
record Outcome(String status, Thrown refusal, Thrown thrown, List<Table> tables) {
}
