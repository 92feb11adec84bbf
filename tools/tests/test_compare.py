import unittest

from launcher.compare import difference


class CompareTest(unittest.TestCase):
    def test_passes_what_differs_between_machines(self) -> None:
        for stored, fresh in [
            ("R0 = 2.08248", "R0 = 2.08249"),
            ("0.124", "0.1239"),
            ("9.99999e-7", "1e-6"),
            ("13714348", "13714349"),
            ("0.30000000000000004", "0.29999999999999993"),
            ("−1.1e-16", "0"),
            ("residual 3.7e-9", "residual 0"),
            ("  a |  1.5 |\n-------", "a | 1.5 |\n-----"),
        ]:
            with self.subTest(stored):
                self.assertEqual(difference(stored, fresh), "")

    def test_fails_real_changes(self) -> None:
        for stored, fresh in [
            ("2.5", "2.6"),
            ("2.08248", "2.08251"),
            ("0.5", "-0.5"),
            ("1200 runs", "1201 runs"),
            ("beta 2e-9", "beta 3e-9"),
            ("2021-01-04", "2021-01-05"),
            ("I100001", "I100002"),
            ("stable", "unstable"),
            ("1.5", "NaN"),
            ("1 2", "1 2 3"),
            ("1", ""),
        ]:
            with self.subTest(stored):
                self.assertNotEqual(difference(stored, fresh), "")

    def test_names_the_number_and_its_line(self) -> None:
        message = difference("a 1\npeak 42.5 on day 7", "a 1\npeak 43.5 on day 7")
        self.assertIn("42.5 is stored, but it now gives 43.5", message)
        self.assertIn("peak 43.5 on day 7", message)

    def test_a_tolerance_is_relative(self) -> None:
        self.assertEqual(difference("100", "104", tolerance=0.05), "")
        self.assertNotEqual(difference("100", "106", tolerance=0.05), "")
