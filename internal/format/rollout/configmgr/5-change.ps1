# A change takes a fact from one value to another. $null is its absence.

$kinds = 'Boundary', 'Group', 'Options', 'Assignment', 'Server', 'Pull', 'Ledbat', 'Threads', 'Fallback', 'Member'

function New-Change($Fact, $From, $To) { [pscustomobject] @{ Kind = $Fact.Kind; Group = $Fact.Group; Item = $Fact.Item; From = $From; To = $To } }
function Get-Today($Fact) { $today["$($Fact.Kind)`n$($Fact.Group)`n$($Fact.Item)"].Value }

# The site may list pull sources in any order.
function Test-Value($A, $B) {
    if ($null -eq $A -or $null -eq $B) { return $null -eq $A -and $null -eq $B }
    (Test-Same $A $B) -or (Test-Same (($A -split ', ' | Sort-Object) -join ', ') (($B -split ', ' | Sort-Object) -join ', '))
}

# Clients join a group that has its servers, and leave the old one only then. Sources that stop pulling do so first.
function Get-Changes($Leftovers) {
    $made = @(foreach ($fact in $wanted.Values) { if (-not (Test-Value (Get-Today $fact) $fact.Value)) { New-Change $fact (Get-Today $fact) $fact.Value } })
    foreach ($change in $made) { if ($change.Kind -eq 'Pull' -and -not $change.To) { $change } }
    foreach ($kind in $kinds) { foreach ($change in $made) { if ($change.Kind -eq $kind -and ($kind -ne 'Pull' -or $change.To)) { $change } } }
    foreach ($kind in $kinds[($kinds.Count - 1)..0]) { foreach ($fact in $Leftovers) { if ($fact.Kind -eq $kind) { New-Change $fact $fact.Value $null } } }
}

function Format-Change($Change) {
    $group, $item, $to = $Change.Group, $Change.Item, $Change.To
    $gone = $null -eq $to
    switch ($Change.Kind) {
        Boundary { if ($gone) { "Remove the boundary $item" } else { "Create the boundary $item" } }
        Group { if ($gone) { "Remove the group $group" } elseif ($null -eq $Change.From) { "Create the group $group" } else { "Describe $group anew" } }
        Options { if (-not $gone) { "Set the options of $group (peers in their subnet only: $([bool] ([int] $to -band 2)); prefer the cloud: $([bool] ([int] $to -band 8)))" } }
        Assignment { if (-not $gone) { "Let $group assign clients to the site $to" } }
        Server { if ($gone) { "Take the server $item out of $group" } else { "Add the server $item to $group" } }
        Member { if ($gone) { "Take $item out of $group" } else { "Add $item to $group" } }
        Fallback { if ($gone) { "Stop $group falling back on $item" } else { "Let $group fall back on $item after $(($to -split ' ')[0]) minutes" } }
        Pull { if ($to) { "Let $item pull from $to" } else { "Let the site server feed $item" } }
        Ledbat { "Set LEDBAT on $item to $to" }
        Threads { "Let site $item send $to copies of a package at once" }
    }
}

function Invoke-Change($Change) {
    $item, $to, $id = $Change.Item, $Change.To, $groups[$Change.Group]
    $point = @{ SiteSystemServerName = $item; SiteCode = $points[$item] }
    $link = @{ SourceGroupId = $id; DestinationGroupId = $groups[$item] }
    switch ($Change.Kind + $(if ($null -eq $to) { ' goes' })) {
        'Boundary' { $type, $value = $item -split ' ', 2; $boundaries[$item] = (New-CMBoundary -Name $to -Type $type -Value $value).BoundaryID }
        'Boundary goes' { Remove-CMBoundary -Id $boundaries[$item] -Force }
        'Group' { if ($id) { Set-CMBoundaryGroup -Id $id -Description $to } else { $groups[$Change.Group] = (New-CMBoundaryGroup -Name $Change.Group -Description $to).GroupID } }
        'Group goes' { Remove-CMBoundaryGroup -Id $id -Force }
        'Options' {
            $flags, $peers = [int] $to, @{}
            if (-not ($flags -band 1)) { $peers = @{ SubnetPeerDownloadOnly = [bool] ($flags -band 2); PreferDPOverPeer = [bool] ($flags -band 4) } }
            Set-CMBoundaryGroup -Id $id -AllowPeerDownload (-not ($flags -band 1)) -PreferCloudDPOverDP ([bool] ($flags -band 8)) @peers
        }
        'Assignment' { Set-CMBoundaryGroup -Id $id -DefaultSiteCode $to }
        'Server' { Set-CMBoundaryGroup -Id $id -AddSiteSystemServerName $item }
        'Server goes' { Set-CMBoundaryGroup -Id $id -RemoveSiteSystemServerName $item }
        'Member' { Add-CMBoundaryToGroup -BoundaryId $boundaries[$item] -BoundaryGroupId $id }
        'Member goes' { Remove-CMBoundaryFromGroup -BoundaryId $boundaries[$item] -BoundaryGroupId $id -Force }
        'Fallback' {
            $link.FallbackDPMinutes, $link.FallbackMPMinutes, $link.FallbackSupMinutes, $link.FallbackSmpMinutes = [int[]] ($to -split ' ')
            if ($null -eq $Change.From) { New-CMBoundaryGroupRelationship @link } else { Set-CMBoundaryGroupRelationship @link }
        }
        'Fallback goes' { Remove-CMBoundaryGroupRelationship @link -Force }
        'Pull' {
            $sources = $to -split ', '
            if ($to) { $point.SourceDistributionPoint, $point.SourceDPRank = @($sources -replace '=.*'), [int[]] @($sources -replace '.*=') }
            Set-CMDistributionPoint @point -EnablePullDP ([bool] $to)
        }
        'Ledbat' { Set-CMDistributionPoint @point -EnableLedbat ($to -eq 'True') }
        'Threads' { Set-CMSoftwareDistributionComponent -SiteCode $item -MaximumThreadCountPerPackage $to }
    }
}

# Get-Reversal takes back those saved changes that stand, the last first. It refuses where later ones build on them.
function Get-Reversal($Saved) {
    $removed = New-Table
    for ($k = $Saved.Count - 1; $k -ge 0; $k--) {
        $change = $Saved[$k]
        Read-Setting $change.Kind $change.Item
        $now = Get-Today $change
        if (Test-Value $now $change.From) { continue }
        # A run that broke off may have made a group, and not yet set its options.
        if (-not (Test-Value $now $change.To) -and $change.Kind -ne 'Options') { $problems.Add("This has changed since: $(Format-Change $change).") }
        New-Change $change $now $change.From
        $removed["$($change.Kind)`n$($change.Group)`n$($change.Item)"] = $null -eq $change.From
    }
    foreach ($entry in $today.GetEnumerator()) {
        $fact = $entry.Value
        $needsRemoved = $removed["Group`n$($fact.Group)`n"] -or $removed["Group`n$($fact.Item)`n"] -or $removed["Boundary`n`n$($fact.Item)"]
        if ('Member', 'Server', 'Fallback' -contains $fact.Kind -and $needsRemoved -and -not $removed[$entry.Key]) {
            $problems.Add("$($fact.Group) has had $($fact.Item) added since. Undo the later runs first, or take it out.")
        }
    }
}

# The site's drive holds no files.
function Get-FilePath([string] $Path) { [IO.Path]::Combine((Get-Location -PSProvider FileSystem).ProviderPath, $Path) }

function Assert-NoProblem {
    foreach ($problem in $problems) { Write-Host "In the way: $problem" }
    if ($problems.Count -and ($Apply -or $Undo)) { throw "Nothing was changed. First of what is in the way: $($problems[0])" }
}

function Invoke-Changes($Changes) {
    foreach ($change in $Changes) {
        Format-Change $change | Write-Host
        $null = Invoke-Change $change
    }
    Write-Host "Changes made: $($Changes.Count)."
}

Read-Site
if ($Undo) {
    $saved = Import-Clixml -LiteralPath (Get-FilePath $Undo)
    if ($saved.Format -ne 'pslp-undo/1') { throw "$Undo is no file that -Apply saved." }
    $changes = @(Get-Reversal @($saved.Changes))
    Assert-NoProblem
    Invoke-Changes $changes
    return
}

$directory, $owners = (Read-Directory), (New-Table)
Add-ServerSites
Reset-PullPoints
if ($ClientSites | Where-Object { -not $_.ServedBy }) { Add-Cloud }
foreach ($row in $ClientSites) { Add-Boundaries $row $directory $owners }
Add-Threads
$overlaps = Find-Overlaps $directory
Show-Overlaps $overlaps
$changes = @(Get-Changes @(Get-Leftovers $(if ($TakeOver) { $overlaps } else { New-Table })))

if (-not $Apply) { foreach ($line in $changes | ForEach-Object { Format-Change $_ }) { Write-Host "Dry run: $line" } }
foreach ($task in $ByHand) { Write-Host "By hand: $task" }
Assert-NoProblem
if (-not $Apply) {
    Write-Host "Changes to make: $($changes.Count). Nothing was changed; add -Apply to make them."
    return
}
if ($changes) {
    $file = if ($SaveTo) { Get-FilePath $SaveTo } else { [IO.Path]::Combine($PSScriptRoot, "pslp-undo-$(Get-Date -Format yyyyMMdd-HHmmss-fff).xml") }
    Export-Clixml -LiteralPath $file -NoClobber -InputObject @{ Format = 'pslp-undo/1'; Changes = $changes }
    Write-Host "The former state is saved. To restore it, even if this run breaks off: -Undo '$file'"
}
Invoke-Changes $changes
