using System.Globalization;
using System.Text;

namespace MaNotebooks.Tests;

/// <summary>Writes pilots with a seeded mix of the habits that people and programs have.</summary>
internal sealed class MessyWriter(int seed)
{
    public const double CarrierHz = 28e9;
    private readonly Random random = new(seed);

    public byte[] Write(IReadOnlyList<Pilot> pilots)
    {
        string delimiter = Pick(",", ";", "\t", " ", "   "), format = Pick("R", "E16");
        bool spaced = delimiter[0] == ' ', quoted = Pick(true, false, false), comma = (delimiter != "," || quoted) && Pick(true, false);
        string Number(double value) => value.ToString(format, CultureInfo.InvariantCulture).Replace('.', comma ? ',' : '.');
        string Line(IEnumerable<string> cells) => string.Join(delimiter, cells.Select(cell => quoted ? $"\"{cell}\"" : cell));

        (string Name, Func<Pilot, string> Cell)[] columns = [.. Positions(Number), .. Values(Number),
            .. Pick(true, false) ? new (string, Func<Pilot, string>)[] { ("Operator", _ => "Zoë") } : []];
        random.Shuffle(columns);
        Func<string, string> casing = Pick<Func<string, string>>(name => name, name => name.ToUpperInvariant(), name => name.ToLowerInvariant());
        List<string> lines = [.. Pick<string[]>([],
            ["Messung Raum 2, Höhe 1,2 m", ""], ["# 5\" horn, \"left", "% 28 GHz"]), Pick("", "", "# ") + Line(columns.Select(column => casing(column.Name)))];
        foreach (Pilot pilot in pilots)
        {
            lines.AddRange(Pick<string[]>([], [], [],
                [""], ["# moved the cable"], [spaced ? "  " : string.Concat(Enumerable.Repeat(delimiter, columns.Length - 1))]));
            lines.Add(Line(columns.Select(column => column.Cell(pilot))));
        }

        string end = Pick("\n", "\r\n", "\r");
        Encoding encoding = Pick(new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode,
            Encoding.BigEndianUnicode, new UnicodeEncoding(false, false), Encoding.Latin1);
        return [.. encoding.Preamble, .. encoding.GetBytes(string.Join(end, lines) + Pick("", end, end + end))];
    }

    private IEnumerable<(string, Func<Pilot, string>)> Positions(Func<double, string> number)
    {
        var (suffix, scale) = Pick(("", 1), ("_mm", 299.792458 / 28), (" (cm)", 29.9792458 / 28), (" [m]", 0.299792458 / 28));
        string joint = Pick("_", " ", "", ".");
        return Enumerable.Range(0, 4).Select(axis =>
            ($"{(axis < 2 ? "Tx" : "Rx")}{joint}{"xy"[axis % 2]}{suffix}", (Func<Pilot, string>)(p => number(p.Pair.Coordinate(axis) * scale))));
    }

    private (string, Func<Pilot, string>)[] Values(Func<double, string> number)
    {
        string Literal(Complex value) => $"{number(value.Real)}{(value.Imaginary < 0 ? "" : "+")}{number(value.Imaginary)}";
        return Pick<(string, Func<Pilot, string>)[]>(
            [("re", p => number(p.Value.Real)), ("Imag", p => number(p.Value.Imaginary))],
            [("H", p => $"{Literal(p.Value)}i")],
            [("value", p => $"({Literal(p.Value)}j)")],
            [("Mag (dB)", p => number(20 * Math.Log10(p.Value.Magnitude))), (Pick("Phase (deg)", "phase [°]"), p => number(p.Value.Phase * 180 / Math.PI))],
            [("magnitude", p => number(p.Value.Magnitude)), ("phase_rad", p => number(p.Value.Phase))]);
    }

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
