"""A sheet for two groups with its key, and the check of a student's answer."""

from pathlib import Path

import exactschool

if __name__ == "__main__":
    week = Path(__file__).with_name("week.txt")
    sheet = exactschool.sheet(week, groups=2, seed=7, solutions="answers", space=0)
    print(sheet)

    first = sheet.result.exercises[0]
    print(exactschool.check(first.topic, first.exercise, answer="-4; 2; 3/2"))
