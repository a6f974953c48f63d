using System.Globalization;

namespace MaNotebooks.Display;

/// <summary>One axis of a picture: it takes values from Low to High to pixels from Start to End.</summary>
/// <remarks>As in Plotly, the ends of a logarithmic axis are exponents of ten.</remarks>
internal sealed record Scale(double Low, double High, double Start, double End, bool IsLogarithmic = false)
{
    public double PixelsPerUnit => Math.Abs((End - Start) / (High - Low));

    /// <summary>The range that an axis states, or else one around the values, with a margin as a share of it.</summary>
    public static Scale For(Field axis, IEnumerable<double> values, double margin, double start, double end)
    {
        bool logarithmic = axis["type"].Text() == "log";
        if (axis["range"].Numbers is [var from, var to] && double.IsFinite(to - from) && from != to)
            return new(from, to, start, end, logarithmic);
        var placed = logarithmic ? values.Select(Math.Log10) : values;
        double[] finite = [.. placed.Where(double.IsFinite).DefaultIfEmpty()];
        var (low, high) = (finite.Min(), finite.Max());
        double room = high > low ? margin * (high - low) : Math.Max(1, Math.Abs(low) / 10);
        return new(low - room, high + room, start, end, logarithmic);
    }

    public double Pixel(double value)
    {
        double place = IsLogarithmic ? Math.Log10(value) : value;
        return Start + (End - Start) * (place - Low) / (High - Low);
    }

    /// <summary>The same range on fewer pixels, about the same middle.</summary>
    public Scale WithPixelsPerUnit(double pixels)
    {
        double middle = (Start + End) / 2;
        double half = (End - Start) / 2 * pixels / PixelsPerUnit;
        return this with { Start = middle - half, End = middle + half };
    }

    /// <summary>The ticks that an axis lists, or else round ones.</summary>
    public IEnumerable<(double Pixel, string Label)> Ticks(Field axis)
    {
        double[] listed = axis["tickvals"].Numbers;
        var texts = axis["ticktext"].Exists ? axis["ticktext"].Items.Select(text => text.Text()) : listed.Select(Label);
        var ticks = listed.Length > 0 ? listed.Zip(texts) : RoundValues().Select(value => (value, Label(value)));
        return ticks.Select(tick => (Pixel: Pixel(tick.Item1), Label: tick.Item2))
            .Where(tick => tick.Pixel >= Math.Min(Start, End) - 0.5 && tick.Pixel <= Math.Max(Start, End) + 0.5);
    }

    private static string Label(double value)
    {
        string format = Math.Abs(value) is 0 or (> 9e-5 and < 1e6) ? "0.########" : "0.#####e0";
        return (value + 0).ToString(format, CultureInfo.InvariantCulture).Replace('-', '−');
    }

    private IEnumerable<double> RoundValues()
    {
        const double PixelsBetweenTicks = 45;
        double least = PixelsBetweenTicks / PixelsPerUnit;
        double decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double step = decade * ((double[])[1, 2, 5]).FirstOrDefault(factor => factor * decade >= least, 10);
        if (IsLogarithmic)
            step = Math.Max(1, step);
        double first = Math.Floor(Math.Min(Low, High) / step);
        int count = (int)(Math.Abs(High - Low) / step) + 2;
        var places = Enumerable.Range(0, count + 1).Select(i => (first + i) * step);
        if (!IsLogarithmic)
            return places;

        // A short logarithmic axis may hold no power of ten at all.
        double[] multiples = Math.Abs(High - Low) < 2 ? [1, 2, 5] : [1];
        return places.SelectMany(exponent => multiples.Select(multiple => multiple * Math.Pow(10, exponent)));
    }
}
