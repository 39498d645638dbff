from .answers import number


def exercise_1(answer):
    price = number(answer)
    if price != 1:
        then = "would not buy" if price > 1 else "would pay more"
        return f"With the plant the incumbent gets {2 - price}, and without it 1, so it {then}."


def exercise_2(answer):
    bluffing = number(answer)
    if not 0 <= bluffing <= 1:
        return "A probability lies between 0 and 1."
    high = 1 / (1 + 3 * bluffing)
    if (calling := 2 - 4 * high) != -1:
        return (
            f"After a bet, the card is then high with probability {high}. "
            f"So calling pays Bob {calling}, and folding pays -1."
        )


def exercise_3(answer):
    δ = number(answer)
    if not 0 < δ < 1:
        return "δ lies strictly between 0 and 1."
    if (lost := 2 * δ + 2 * δ**2) != 2:
        then = "it pays" if lost < 2 else "a smaller δ would do"
        return f"Defecting once gains 2 now, and what it loses later is worth {lost}, so {then}."
