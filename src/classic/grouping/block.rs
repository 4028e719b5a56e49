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
    pub fn series(of: Vec<Self>) -> Self {
        Self::Group { needs: of.len(), of }
    }

    pub fn parallel(of: Vec<Self>) -> Self {
        Self::Group { needs: 1, of }
    }

    /// The system that stops when all the components of any one set are out.
    pub fn from_cut_sets(cut_sets: impl IntoIterator<Item = Vec<usize>>) -> Self {
        let parallel = |cut: Vec<usize>| Self::parallel(cut.into_iter().map(Self::Component).collect());
        Self::series(cut_sets.into_iter().map(parallel).collect())
    }

    pub fn stops_without(&self, is_out: &impl Fn(usize) -> bool) -> bool {
        match self {
            Self::Component(component) => is_out(*component),
            Self::Group { needs, of } => of.iter().filter(|part| !part.stops_without(is_out)).count() < *needs,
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
