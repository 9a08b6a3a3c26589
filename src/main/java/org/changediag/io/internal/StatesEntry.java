package org.changediag.io.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.changediag.law.Law;
import org.changediag.model.Chain;
import org.changediag.model.HiddenState;
import org.jspecify.annotations.Nullable;

/** The entry {@code states} of a model file. */
final class StatesEntry {
    private static final List<String> KEYS = List.of("name", "cause", "law", "start", "to", "delay");

    private StatesEntry() {}

    static List<Fields> fields(Node list) {
        if (list.items().isEmpty() || list.items().size() > Chain.MAX_STATES) {
            throw list.complaint("has " + list.items().size() + " entries: give 1 to " + Chain.MAX_STATES + " states");
        }
        return list.items().stream().map(state -> state.fields(KEYS)).toList();
    }

    /** Reads the states, given what reads a law from its node and its base. */
    static List<HiddenState> read(List<Fields> states, BiFunction<Node, @Nullable Law, Law> laws) {
        Law first = laws.apply(states.get(0).get("law", "the law of the first state"), null);
        List<HiddenState> all = new ArrayList<>();
        for (Fields fields : states) {
            Law law = all.isEmpty()
                    ? first
                    : fields.find("law").map(node -> laws.apply(node, first)).orElse(first);
            all.add(state(fields, law));
        }
        return all;
    }

    private static HiddenState state(Fields fields, Law law) {
        String name = fields.get("name", "the state's name").text();
        HiddenState state = given(fields, "cause")
                .map(cause -> HiddenState.faulty(name, cause.text(), law))
                .orElseGet(() -> HiddenState.normal(name, law));
        state = given(fields, "start").map(Node::number).map(state::withStart).orElse(state);
        state = given(fields, "delay")
                .map(Node::number)
                .map(state::withDelayCost)
                .orElse(state);
        Map<String, Double> moves = new LinkedHashMap<>();
        given(fields, "to").ifPresent(to -> to.entries().forEach((target, node) -> moves.put(target, node.number())));
        return state.to(moves);
    }

    private static Optional<Node> given(Fields fields, String key) {
        return fields.find(key).filter(node -> !node.isNull());
    }

    static List<Map<String, Object>> describe(Chain chain, LawWriter laws) {
        List<Map<String, Object>> states = new ArrayList<>();
        for (HiddenState state : chain.states()) {
            Map<String, Object> data = new LinkedHashMap<>();
            data.put("name", state.name());
            state.cause().ifPresent(cause -> data.put("cause", cause));
            state.start().ifPresent(start -> data.put("start", start));
            state.delayCost().ifPresent(cost -> data.put("delay", cost));
            if (states.isEmpty() || !state.law().equals(chain.law(0))) {
                data.put("law", laws.describe(state.law(), states.isEmpty() ? null : chain.law(0)));
            }
            if (!state.moves().isEmpty()) {
                data.put("to", state.moves());
            }
            states.add(data);
        }
        return states;
    }
}
