"""Benchmark results as Markdown."""

import pandas as pd


def print_table(table: pd.DataFrame, decimals: int = 3) -> None:
    if any(table.index.names):
        table = table.reset_index()

    def cell(value: object) -> str:
        if isinstance(value, float):
            return "" if pd.isna(value) else f"{value:.{decimals}f}"
        return f"{value:,}" if isinstance(value, int) else str(value)

    rows = [list(table.columns), ["---"] * table.shape[1], *table.astype(object).to_numpy().tolist()]
    print("\n".join(f"| {' | '.join(map(cell, row))} |" for row in rows), end="\n\n", flush=True)
