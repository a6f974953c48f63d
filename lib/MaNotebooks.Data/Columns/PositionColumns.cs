namespace MaNotebooks.Data;

/// <summary>Which columns of a table hold positions, and in what unit.</summary>
internal sealed class PositionColumns
{
    // Indexed by role: the transmitter's x, y and z, then the receiver's.
    private readonly int?[] columns;
    private readonly LengthUnit[] units = [.. Enumerable.Repeat(LengthUnit.Wavelengths, 6)];
    private readonly MeasurementHeader header;

    public PositionColumns(MeasurementHeader header, LengthUnit? givenUnit)
    {
        this.header = header;
        columns = [.. Enumerable.Range(0, 6).Select(role => header.Find((Role)role))];
        AddPlainColumns();
        foreach (Side side in Enum.GetValues<Side>())
            RequireTwoAxes(side);
        if (Sides.Count == 0)
        {
            string cause = header.Table.Header is ["1", ..] ? "there is no header that names the columns"
                : $"no {header.Table.Noun} says where an antenna stood";
            throw header.NotUnderstood($"{cause}. Name the positions tx_x, tx_y, "
                + "rx_x and rx_y, or say which they are with --columns. Leave out a side whose antenna is fixed.");
        }

        if (header.Table.StatedUnit is { } stated && Present.All(role => Stated(role) is null))
        {
            givenUnit ??= stated;
            if (givenUnit != stated)
                Notes.Add($"the file gives its lengths in {stated}, but --unit {givenUnit} was taken.");
        }

        foreach (Role role in Present)
            units[(int)role] = UnitOf(role, givenUnit);
        Unit = units[(int)Present.Last(role => !IsThird(role))];
        if (givenUnit is null && Present.All(role => Stated(role) is null) && Present.Any(role => !IsNamed(role)))
            Notes.Add("the positions name no unit, and were taken as wavelengths. If they are not, give --unit.");
    }

    public LengthUnit Unit { get; }

    public List<string> Notes { get; } = [];

    public IEnumerable<(int Column, Role Role)> Used => Present.Select(role => (Column(role), role));

    public IReadOnlyList<Side> Sides => [.. Enum.GetValues<Side>().Where(side => On(side).Any())];

    private IEnumerable<Role> Present => Enumerable.Range(0, 6).Where(role => columns[role] is not null)
        .Select(role => (Role)role);

    /// <summary>A third coordinate, which as a rule only says where the plane is, and so may be blank.</summary>
    public bool IsThird(Role role) => role.Axis() == 2 && columns[(int)role - 1] is not null
        && columns[(int)role - 2] is not null;

    /// <summary>In the columns' own units, and NaN along an axis that has no column.</summary>
    public Point Read(IRow row, Side side)
    {
        double At(int axis) => Roles.Coordinate(side, axis) is var role && columns[(int)role] is { } column
            ? IsThird(role) ? row.RealOrBlank(column) : row.Real(column)
            : double.NaN;
        return new Point(At(0), At(1), At(2));
    }

    /// <summary>How many of each column's unit make a wavelength.</summary>
    public Point PerWavelength(Side side, double? carrierHz)
    {
        double Along(int axis)
        {
            Role role = Roles.Coordinate(side, axis);
            LengthUnit unit = units[(int)role];
            return unit == LengthUnit.Wavelengths || carrierHz is not null ? unit.PerWavelength(carrierHz)
                : IsThird(role) ? 1
                : throw header.Fault($"{header.Mention(Column(role))} is in {unit}, which needs the carrier frequency "
                    + "to become wavelengths. Give it, such as --carrier 28GHz.");
        }

        return new Point(Along(0), Along(1), Along(2));
    }

    public string Describe(Role role) =>
        $"the {(role < Role.RxX ? "transmitter" : "receiver")}'s {"xyz"[role.Axis()]}, in {units[(int)role]}";

    private int Column(Role role) => columns[(int)role]!.Value;

    private IEnumerable<Role> On(Side side) => Present.Where(role => (int)role / 3 == (int)side);

    private LengthUnit? Stated(Role role) => LengthUnit.Find(header.Names[Column(role)].Unit);

    private Role RoleByName(Role role) => header.Table.Meaning(Column(role)).Role;

    private bool IsNamed(Role role) => RoleByName(role) <= Role.RxZ;

    private void AddPlainColumns()
    {
        // "stage_x" counts only where nothing better names the positions.
        bool hasNamed = Present.Any(IsNamed);
        bool hasBare = header.Names.Count(name => name.Role.IsPlain() && name.Of == "") > 1;
        bool Counts(ColumnName name) => name.Of == "" || !(hasNamed || hasBare);
        int?[] plain = [.. Enumerable.Range(0, 3).Select(axis => header.Find(Role.X + axis, Counts))];
        Side[] unfinished = [.. Sides.Where(side => On(side).Any(role => header.Names[Column(role)].IsGiven)
            && (On(side).Count() == 1 || On(side).Any(role => RoleByName(role).IsPlain())))];
        bool isPair = plain.Count(column => column is not null) > 1;

        if (!On(Side.Receive).Any() && (isPair || Sides.Count == 0) && plain.Any(column => column is not null))
        {
            for (int axis = 0; axis < 3; axis++)
                columns[(int)Role.RxX + axis] = plain[axis];
            string names = string.Join(", ", plain.OfType<int>().Select(header.Quote));
            Notes.Add($"the positions {names} name no antenna, and were taken as the receiver's. "
                + "For the transmitter, give --columns tx_x=...,tx_y=...");
        }
        else if (unfinished is [.., var side])
        {
            foreach (int column in plain.OfType<int>())
                AddToFreeAxis(side, column);
        }
        else if (plain is [not null, not null, _] && Sides.Count == 1 && hasNamed)
        {
            throw header.Fault("the columns x and y do not say whose positions they are. "
                + "Name them tx_x and tx_y, or remove them.");
        }
        else if (plain[2] is { } height && Sides.Count > 0)
        {
            columns[(int)Roles.Coordinate(Sides[^1], 2)] ??= height;
        }
    }

    private void AddToFreeAxis(Side side, int column)
    {
        int[] choices = [header.Names[column].Role.Axis(), 2];
        foreach (int axis in choices.Where(axis => columns[(int)Roles.Coordinate(side, axis)] is null).Take(1))
            columns[(int)Roles.Coordinate(side, axis)] = column;
    }

    // One coordinate is a line only if --columns says so, or if there is no other column that could be the second.
    private void RequireTwoAxes(Side side)
    {
        if (On(side).ToArray() is not [var only] || header.Names.Count(name => name.Role != Role.Frequency) == 1)
            return;
        ColumnName name = header.Names[Column(only)];
        if (only.Axis() == 2 && !name.IsGiven && !name.Role.IsPlain())
        {
            columns[(int)only] = null;
            return;
        }

        bool couldBeAnother = header.Columns.Any(i => header.Names[i].Role == Role.Other && header.Table.Header[i] != "");
        if (!name.IsGiven && (couldBeAnother || !name.Role.IsPlain()))
        {
            string missing = Roles.Coordinate(side, only.Axis() == 0 ? 1 : 0).Key();
            throw header.NotUnderstood($"there is a {header.Mention(Column(only))} but no {missing}. Add it, "
                + $"or if the antenna moved along a line, give --columns {only.Key()}={header.Target(Column(only))}.");
        }

        Notes.Add($"{header.Quote(Column(only))} is its antenna's only coordinate, so that antenna moved along a line.");
    }

    private LengthUnit UnitOf(Role role, LengthUnit? given)
    {
        string column = header.Mention(Column(role));
        if (Stated(role) is { } stated)
        {
            return given is null || stated == given || IsThird(role) ? stated
                : throw header.Fault($"{column} is in {stated}, but the unit given is {given}. "
                    + "Leave the unit out, or correct the header.");
        }

        if (IsThird(role))
            return units[(int)role - 1];
        if (given is null
            && Present.Any(other => !IsThird(other) && Stated(other) is { } unit && unit != LengthUnit.Wavelengths))
        {
            throw header.Fault($"{column} has no unit, though other positions do. Give every position column its unit.");
        }

        return given ?? LengthUnit.Wavelengths;
    }
}
