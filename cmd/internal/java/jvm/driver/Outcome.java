package toydriver;

import java.util.List;

/** How a run has ended. The Go type with the same name explains the fields. */
record Outcome(String status, Thrown refusal, Thrown thrown, List<Table> tables, List<String> answers,
               List<String> ownStateReturners, Recorder.Recording recording) {
    /** Returns the outcome of a run about which nothing else is known. */
    static Outcome of(String status, Thrown thrown) {
        return new Outcome(status, null, thrown, List.of(), List.of(), List.of(), null);
    }
}
