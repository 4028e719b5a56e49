//! Which components a system needs in order to run.

/// A reliability block diagram. A component may appear in several places.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Block {
    Component(usize),
    /// Works while at least `needs` of its parts do.
    Group {
        needs: usize,
        of: Vec<Block>,
    },
}

impl Block {
    pub const WORKS: Self = Self::Group { needs: 0, of: Vec::new() };
    pub const FAILS: Self = Self::Group { needs: 1, of: Vec::new() };

    pub fn series(of: Vec<Self>) -> Self {
        Self::Group { needs: of.len(), of }
    }

    pub fn parallel(of: Vec<Self>) -> Self {
        Self::Group { needs: 1, of }
    }

    pub fn stops_without(&self, is_out: &impl Fn(usize) -> bool) -> bool {
        match self {
            Self::Component(component) => is_out(*component),
            Self::Group { needs, of } => of.iter().filter(|part| !part.stops_without(is_out)).count() < *needs,
        }
    }

    /// This block with another in each component's place, less whatever then always works or always fails.
    pub fn substitute(&self, block_for: &impl Fn(usize) -> Self) -> Self {
        let (mut needs, parts) = match self {
            Self::Component(component) => return block_for(*component),
            Self::Group { needs, of } => (*needs, of),
        };
        let mut of = Vec::new();
        for part in parts.iter().map(|part| part.substitute(block_for)) {
            if part == Self::WORKS {
                needs = needs.saturating_sub(1);
            } else if part != Self::FAILS {
                of.push(part);
            }
        }
        match (needs, of.len()) {
            (0, _) => Self::WORKS,
            (_, left) if needs > left => Self::FAILS,
            (_, 1) => of.remove(0),
            _ => Self::Group { needs, of },
        }
    }

    /// Every mention of a component, repeats included.
    pub fn components(&self) -> Vec<usize> {
        match self {
            Self::Component(component) => vec![*component],
            Self::Group { of, .. } => of.iter().flat_map(Self::components).collect(),
        }
    }
}
