"""Rules written in Python, run by the jar. CLASSPATH holds the jar, and on Debian JPype's own."""

import tempfile
import unittest
from pathlib import Path
from typing import Any

import jpype

jpype.startJVM("-XX:TieredStopAtLevel=1", convertStrings=True)

java = jpype.JPackage("java")
changediag = jpype.JPackage("org").changediag
Policy = changediag.policy.Policy
MODELS = Path(__file__).resolve().parents[3] / "experiments/models"
PROBLEM = changediag.io.ModelFile.read(MODELS / "fig2b.yaml")


def threshold(posterior: Any, memory: Any) -> Any:
    return posterior.cheapestCause() if posterior.stoppingCost() <= 5 or posterior.sureToStop() else 0


@jpype.JImplements(changediag.policy.Rule)
class Patient:
    """Declares the first cause at stage 7, which it finds by counting in its memory."""

    @jpype.JOverride
    def decide(self, posterior: Any, memory: Any) -> int:
        memory[0] += 1
        return 1 if memory[0] > 7 else 0

    @jpype.JOverride
    def memorySize(self, problem: Any) -> int:
        return 1


def risk(rule: Any, threads: int = 1) -> Any:
    evaluator = changediag.risk.Evaluator.defaults().withPaths(2000).withoutShortCut()
    execution = changediag.Execution.defaults().withThreads(threads)
    return evaluator.evaluate(Policy.of(PROBLEM, rule), execution).risk().mean()


class OwnRuleTest(unittest.TestCase):
    def test_a_function_has_the_risk_of_the_same_rule_in_java_on_any_number_of_threads(self) -> None:
        expected = risk(changediag.policy.internal.ThresholdRule(5))
        self.assertEqual(risk(threshold), expected)
        self.assertEqual(risk(threshold, threads=2), expected)

    def test_a_class_keeps_its_memory_with_or_without_a_display(self) -> None:
        policy = Policy.of(PROBLEM, Patient())
        posterior = changediag.model.Posterior.of(PROBLEM, 0, 1.0, 0.0, 0.0)
        memory = policy.newMemory()
        self.assertEqual([policy.decide(posterior, memory) for _ in range(8)], [0] * 7 + [1])
        self.assertEqual(policy.decide(posterior, 0, memory), 1)

    def test_an_error_in_a_rule_comes_back_as_it_was_raised(self) -> None:
        for threads in (1, 2):
            with self.assertRaises(ZeroDivisionError):
                risk(lambda posterior, memory: 1 // 0, threads)

    def test_it_cannot_be_saved(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            with self.assertRaisesRegex(changediag.InvalidInputException, "such as Python, cannot be saved"):
                changediag.io.PolicyFile.write(Policy.of(PROBLEM, threshold), Path(folder, "policy.json"))
            self.assertEqual(list(Path(folder).iterdir()), [])

    def test_it_cannot_be_packed_for_spark(self) -> None:
        packer = java.io.ObjectOutputStream(java.io.ByteArrayOutputStream())
        with self.assertRaisesRegex(changediag.InvalidInputException, "such as Python, cannot be sent to Spark"):
            packer.writeObject(Policy.of(PROBLEM, threshold))


if __name__ == "__main__":
    unittest.main()
