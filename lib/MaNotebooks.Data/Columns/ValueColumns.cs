namespace MaNotebooks.Data;

/// <summary>Which columns hold the measured value: re and im, else a complex literal, else magnitude and phase.</summary>
internal sealed class ValueColumns
{
    public const string OfPower = "A power is the square of a magnitude. Save its square root, or save it in dB.";

    private const string DefaultParameter = "s21";
    private readonly MeasurementHeader header;
    private readonly (int Column, Role Role)[] used;

    /// <summary>Chooses the columns.</summary>
    /// <param name="header">The table's names.</param>
    /// <param name="parameter">The scattering parameter to take where the names tell several apart.</param>
    /// <param name="taken">Columns that hold positions.</param>
    public ValueColumns(MeasurementHeader header, string? parameter, IReadOnlyCollection<int> taken)
    {
        this.header = header;
        string wanted = parameter is null ? DefaultParameter : Parameter.Parse(parameter).Word;
        used = Given() ?? (parameter is null ? Usual() ?? OfAnother() ?? Unnamed(taken) : OfParameter(wanted))
            ?? throw header.NotUnderstood(WhatIsMissing());
        if (used[0] is (var size, Role.Magnitude) && IsLinearPower(size))
            throw header.Fault(PowerProblem(size));
    }

    public IReadOnlyList<(int Column, Role Role)> Used => used;

    public List<string> Notes { get; } = [];

    /// <summary>Whether these are another quantity's, taken for want of the usual.</summary>
    public bool AreSecondChoice { get; private set; }

    public Complex Read(IRow row)
    {
        var (column, form) = used[0];
        if (form == Role.Literal)
            return row.Literal(column);
        double first = row.Real(column), second = row.Real(used[1].Column);
        if (form == Role.Real)
            return new Complex(first, second);
        double size = header.Names[column].IsDecibels ? Math.Pow(10, first / 20) : first;
        if (size < 0)
        {
            throw row.Origin.Fault($"{header.Mention(column)} is negative, which a linear magnitude cannot be. "
                + $"If it is in decibels, name it 'mag (dB)', or give --columns mag_db={header.Target(column)}.");
        }

        if (!double.IsFinite(size))
        {
            throw row.Origin.Fault($"{header.Mention(column)} is too large to be in decibels. "
                + "Correct it, or name it 'mag' if it is linear.");
        }

        double radians = header.Names[used[1].Column].IsDegrees ? double.DegreesToRadians(second) : second;
        return Complex.FromPolarCoordinates(size, radians);
    }

    /// <summary>A single column of plain numbers is more likely a magnitude than a channel with no phase.</summary>
    public void RequirePhases(IEnumerable<Complex> values)
    {
        if (used is [(var column, Role.Literal)] && !header.Table.IsComplex(column)
            && values.All(value => value.Imaginary == 0))
        {
            throw header.Fault($"{header.Mention(column)} has no imaginary part in any row. "
                + "Write complex numbers such as 0.2+1.6i, or use the columns 're' and 'im'.");
        }
    }

    public string Describe(int column, Role role) => role switch
    {
        Role.Real => "the real part",
        Role.Imaginary => "the imaginary part",
        Role.Literal => "the complex value",
        Role.Magnitude => header.Names[column].IsDecibels ? "the magnitude, in dB" : "the magnitude, linear",
        _ => header.Names[column].IsDegrees ? "the phase, in degrees" : "the phase, in radians",
    };

    // The form that --columns began, finished by name if need be.
    private (int, Role)[]? Given()
    {
        Role[] given = [.. header.Names.Where(name => name.IsGiven && name.Role.IsValue()).Select(name => name.Role)];
        if (given.Length == 0)
            return null;
        static Role FormOf(Role role) =>
            role switch { Role.Imaginary => Role.Real, Role.Phase => Role.Magnitude, _ => role };
        if (given.Select(FormOf).Distinct().Count() > 1)
            throw header.Fault("--columns gives the value in two forms. Give re and im, or h, or mag and phase.");
        return Among(name => FormOf(name.Role) == FormOf(given[0])) ?? throw header.NotUnderstood(WhatIsMissing());
    }

    private (int, Role)[]? Usual() => Among(name => name.Of is "" or DefaultParameter);

    private (int, Role)[] OfParameter(string wanted)
    {
        if (header.Names.Any(name => name.Of == wanted) && Of(wanted) is { } found)
            return found;
        throw header.NotUnderstood($"no {header.Table.Noun}s hold {wanted.ToUpperInvariant()}. "
            + "Leave out --parameter, or name one that is there.");
    }

    // A quantity's parts pair only with each other, or "tilt_deg" could pass for a phase. "S11 (dB)" may take "Phase".
    private (int, Role)[]? Of(string owner) => Among(name => name.Of == owner)
        ?? (ColumnName.IsParameter(owner) ? Among(name => name.Of == owner || name.Of == "") : null);

    // Such as csi_real and csi_imag.
    private (int, Role)[]? OfAnother()
    {
        var owners = header.Names.Where(name => name.Role.IsValue() && name.Of != "").Select(name => name.Of).Distinct();
        string[] whole = [.. owners.Where(owner => Of(owner) is not null)];
        if (whole.Length > 1 && !whole.Contains("s12"))
        {
            string FlagFor(string owner) =>
                ColumnGuess.Flag(Of(owner)!.Select(part => $"{part.Item2.Key()}={header.Target(part.Item1)}"));
            throw header.Fault($"there are values of {string.Join(" and ", whole.Select(InputFileException.Quote))}."
                + $"{header.UnitHint} Choose one:{ColumnGuess.Choices(whole.Select(FlagFor))}");
        }

        if (whole.Length == 0)
            return null;
        string chosen = whole.Length == 1 ? whole[0] : "s12";
        AreSecondChoice = true;
        if (ColumnName.IsParameter(chosen))
            Notes.Add($"there is no S21, so {chosen.ToUpperInvariant()} was read.");
        return Of(chosen);
    }

    // The only complex array, or a lone y, which is what the letter calls a pilot.
    private (int, Role)[]? Unnamed(IReadOnlyCollection<int> taken)
    {
        int[] free = [.. header.Columns.Except(taken)];
        if (free.Where(header.Table.IsComplex).ToArray() is [var complex])
            return [(complex, Role.Literal)];
        bool isLoneY = free.Count(i => header.Names[i].Role is Role.X or Role.Y) == 1;
        int[] ys = [.. free.Where(i => header.Names[i] is { Role: Role.Y, Of: "" })];
        return isLoneY && ys is [var y] ? [(y, Role.Literal)] : null;
    }

    private (int, Role)[]? Among(Func<ColumnName, bool> test)
    {
        int? Find(Role role) => header.Find(role, test);
        if ((Find(Role.Real), Find(Role.Imaginary)) is ({ } re, { } im))
            return [(re, Role.Real), (im, Role.Imaginary)];
        return (Find(Role.Magnitude), Find(Role.Phase), Find(Role.Literal)) switch
        {
            ({ } size, { } phase, _) when header.Names[phase].Unit != "" => [(size, Role.Magnitude), (phase, Role.Phase)],
            (_, _, { } literal) => [(literal, Role.Literal)],
            (not null, { } phase, _) => throw header.Fault(
                $"{header.Mention(phase)} has no unit, and a phase could be in degrees or radians. "
                    + "Name it 'phase (deg)' or 'phase (rad)', "
                    + $"or give --columns phase_deg={header.Target(phase)} or phase_rad={header.Target(phase)}."),
            _ => null,
        };
    }

    private bool IsLinearPower(int column) => header.Names[column] is { IsPower: true, IsDecibels: false };

    private string PowerProblem(int column) => $"{header.Mention(column)} is a power, and does not say dB. {OfPower}";

    private string WhatIsMissing()
    {
        bool Has(Role role) => header.Names.Any(name => name.Role == role && name.Of != "iq");
        return (Has(Role.Real), Has(Role.Imaginary), Has(Role.Magnitude), Has(Role.Phase)) switch
        {
            (true, false, _, _) =>
                "there is a real part but no imaginary part. Add a column 'im': the estimate needs the phase.",
            (false, true, _, _) => "there is an imaginary part but no real part. Add a column 're'.",
            (_, _, true, false) => "there is a magnitude but no phase. Add a column 'phase (deg)': the estimate needs it.",
            (_, _, false, true) when header.Columns.Where(IsLinearPower).ToArray() is [var power, ..] =>
                PowerProblem(power),
            (_, _, false, true) => "there is a phase but no magnitude. Add a column 'mag' or 'mag (dB)'.",
            _ => $"no {header.Table.Noun} is known to hold the measured values. Name them 're' and 'im', "
                + "or 'h' for complex numbers, or 'mag (dB)' and 'phase (deg)'; or say which they are with --columns.",
        };
    }
}
