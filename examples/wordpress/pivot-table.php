<?php
/**
 * Plugin Name: Pivot table
 * Description: Makes the pivot-table element work in posts and pages.
 * License: MIT
 */

defined('ABSPATH') || exit;

function pivot_table_prepare($html) {
    if (stripos($html, '<pivot-table') === false) {
        return $html;
    }
    $file = 'dist/pivot-table.classic.js';
    wp_enqueue_script('pivot-table', plugins_url($file, __FILE__), [], filemtime(__DIR__ . "/$file"), true);
    // WordPress curls quotes and rewrites "&", in data and formulas too. This stops it for the rest of the page.
    add_filter('run_wptexturize', '__return_false');
    wptexturize(' ', true);
    return $html;
}
add_filter('render_block', 'pivot_table_prepare');
add_filter('the_content', 'pivot_table_prepare', 1);

// Authors may not post scripts or unknown tags. This lets them post the element.
add_filter('wp_kses_allowed_html', function ($tags, $context) {
    $attributes = 'id class style lang dir aria-label src endpoint config rows columns values filter key-fields format locale
        sheet header encoding delimiter skip types coerce limits flash editable editing field-list locked readonly
        lock-sort no-drill fields column-options views persist persist-in messages export-filename density';
    if ($context === 'post') {
        $tags['pivot-table'] = array_fill_keys(preg_split('/\s+/', $attributes), true);
    }
    return $tags;
}, 10, 2);
