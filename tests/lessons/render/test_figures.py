import copy

from hypothesis import given
from hypothesis import strategies as st

from lessons.render.figures import list_changes

trees = st.recursive(
    st.integers(0, 2),
    lambda branch: st.lists(branch, max_size=5) | st.dictionaries(st.sampled_from("ab"), branch),
    max_leaves=12,
)


@given(trees, trees)
def test_a_frames_changes_rebuild_it(before, after):
    holder = [copy.deepcopy(before)]
    for path, value in list_changes([before], [after]):
        if not path:
            holder = value
            continue
        node = holder
        for key in path[:-1]:
            node = node[key]
        node[path[-1]] = value
    assert holder == [after]
